package org.shoal.model;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Text files as people's editors save them. */
public final class UnicodeText {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private UnicodeText() {}

    /** Reads any Unicode encoding. Letters in a legacy code page come out as U+FFFD. */
    public static String decode(byte[] content) {
        return new String(content, encoding(content));
    }

    /** With Unix line ends, and without byte-order marks or the end mark of DOS. */
    public static String tidy(String text) {
        return text.replace(BYTE_ORDER_MARK, "").replaceAll("\r+\n?", "\n").replaceFirst("\u001A\\s*$", "");
    }

    /** A TOML or JSON file starts with ASCII or a byte-order mark, so its first bytes tell the wide encodings apart. */
    private static Charset encoding(byte[] content) {
        if (content.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if (content.length >= 4 && content[2] == 0 && content[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (content[0] == 0 && content[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (content[1] == 0 || (content[0] == (byte) 0xFF && content[1] == (byte) 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        if (content[0] == 0 || (content[0] == (byte) 0xFE && content[1] == (byte) 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
