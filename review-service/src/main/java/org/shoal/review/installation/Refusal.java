package org.shoal.review.installation;

/** A request that is well formed, but does not fit how things are. Its message is for the person at the page. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    private Refusal(int status, String message) {
        super(message);
        this.status = status;
    }

    public static Refusal notFound(String message) {
        return new Refusal(404, message);
    }

    public static Refusal forbidden(String message) {
        return new Refusal(403, message);
    }

    public static Refusal conflict(String message) {
        return new Refusal(409, message);
    }

    public static Refusal notYet(String message) {
        return new Refusal(503, message);
    }

    /** The HTTP status. */
    public int status() {
        return status;
    }
}
