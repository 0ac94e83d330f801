package org.shoal.model;

/**
 * The user's input cannot be tracked, and trying again will not help.
 *
 * <p>The message is shown as it is, with no stack trace: it names the file, the cause and the fix.
 */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
