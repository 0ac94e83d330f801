package org.shoal.video;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shoal.model.BadInputException;

/** An object behind a URL, fetched range by range. The URL may be a secret, so no message repeats it. */
final class RemoteBytes {
    /** Ranges start small, for headers and seeks, and double while reading goes straight on. */
    private static final int FIRST_RANGE = 128 << 10;

    private static final int LARGEST_RANGE = 4 << 20;
    private static final int MAX_TRIES = 4;
    private static final int TIMEOUT_MILLIS = 60_000;
    private static final int RANGE_NOT_SATISFIABLE = 416;
    private static final Pattern CONTENT_RANGE = Pattern.compile("bytes (\\d{1,18})-\\d+/(\\d{1,18})");

    private final String key;
    private final Locator locator;
    private long size = -1;
    private long rangeStart;
    private byte[] range = {};

    RemoteBytes(String key, Locator locator) {
        this.key = key;
        this.locator = locator;
    }

    interface Sink {
        void take(byte[] bytes, int offset, int length);
    }

    long size() throws IOException {
        if (size < 0) {
            fetch(0, FIRST_RANGE);
        }
        return size;
    }

    /** Hands over up to {@code length} bytes from a position, and returns how many; 0 only at the end. */
    int read(long position, int length, Sink sink) throws IOException {
        if (position >= size()) {
            return 0;
        }
        long ahead = position - rangeStart - range.length;
        if (position < rangeStart || ahead >= 0) {
            boolean onwards = ahead >= 0 && ahead < range.length;
            fetch(position, onwards ? Math.min(LARGEST_RANGE, 2 * range.length) : FIRST_RANGE);
        }
        int offset = (int) (position - rangeStart);
        int count = Math.min(length, range.length - offset);
        sink.take(range, offset, count);
        return count;
    }

    private void fetch(long start, int length) throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                request(start, length);
                return;
            } catch (IOException e) {
                locator.recover(key);
                if (tries == MAX_TRIES) {
                    throw e;
                }
            }
        }
    }

    private void request(long start, int length) throws IOException {
        HttpURLConnection request =
                (HttpURLConnection) URI.create(locator.locate(key)).toURL().openConnection();
        request.setConnectTimeout(TIMEOUT_MILLIS);
        request.setReadTimeout(TIMEOUT_MILLIS);
        request.setInstanceFollowRedirects(false);
        request.setRequestProperty("Range", "bytes=" + start + "-" + (start + length - 1));
        int status = request.getResponseCode();
        Matcher served = CONTENT_RANGE.matcher(String.valueOf(request.getHeaderField("Content-Range")));
        if (status == HttpURLConnection.HTTP_PARTIAL && served.matches() && Long.parseLong(served.group(1)) == start) {
            size = Long.parseLong(served.group(2));
        } else if (status == HttpURLConnection.HTTP_OK && start == 0 && request.getContentLengthLong() >= 0) {
            size = request.getContentLengthLong();
        } else {
            request.disconnect();
            refused(status, start);
            return;
        }
        int expected = (int) Math.min(length, size - start);
        try (InputStream body = request.getInputStream()) {
            range = body.readNBytes(expected);
            rangeStart = start;
        }
        if (range.length < expected) {
            throw new IOException("the store's answer ended early");
        }
    }

    /** An empty object has no range to serve; any other refusal is a fault. */
    private void refused(int status, long start) throws IOException {
        if (status == HttpURLConnection.HTTP_NOT_FOUND) {
            locator.recover(key);
            throw new BadInputException(key + " is no longer in the store. Upload it again.");
        }
        if (status != RANGE_NOT_SATISFIABLE || start > 0) {
            throw new IOException("the store answered with status " + status);
        }
        size = 0;
    }
}
