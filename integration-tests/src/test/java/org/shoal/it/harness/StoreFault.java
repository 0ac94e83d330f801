package org.shoal.it.harness;

import java.nio.charset.StandardCharsets;
import java.time.Duration;

/**
 * What the proxy does in place of passing an answer on. Its refusals are worded as MinIO's are.
 *
 * @param status 0 to say nothing, and hang up after the delay
 * @param afterwards whether the store does the request all the same
 */
public record StoreFault(int status, String code, Duration delay, boolean afterwards) {
    public static final StoreFault DENIED = refusal(403, "AccessDenied");
    public static final StoreFault WRONG_SECRET = refusal(403, "SignatureDoesNotMatch");
    public static final StoreFault FULL_QUOTA = refusal(400, "XMinioAdminBucketQuotaExceeded");
    public static final StoreFault INTERNAL = refusal(500, "InternalError");

    public static StoreFault refusal(int status, String code) {
        return new StoreFault(status, code, Duration.ZERO, false);
    }

    /** The answer to a HEAD has its code in a header alone. */
    byte[] answer(boolean head) {
        String body = head
                ? ""
                : "<?xml version=\"1.0\" encoding=\"UTF-8\"?><Error><Code>" + code
                        + "</Code><Message>Refused by the test</Message></Error>";
        String headers = head ? "x-minio-error-code: " + code : "Content-Type: application/xml";
        return status == 0
                ? new byte[0]
                : ("HTTP/1.1 " + status + " Refused\r\nConnection: close\r\n" + headers + "\r\nContent-Length: "
                                + body.length() + "\r\n\r\n" + body)
                        .getBytes(StandardCharsets.US_ASCII);
    }
}
