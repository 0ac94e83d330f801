package org.shoal.cli.console;

/** Text from other people, made safe to print. */
public final class Terminal {
    private Terminal() {}

    /** One line, with no control characters that a terminal would obey. */
    public static String line(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
    }
}
