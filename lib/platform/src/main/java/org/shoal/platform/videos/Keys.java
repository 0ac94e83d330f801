package org.shoal.platform.videos;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** The pieces of object keys, and digests of them. */
public final class Keys {
    /** 64 bits keep a hundred million jobs apart with odds of a few in ten thousand of one clash. */
    private static final int ID_BYTES = 8;

    private Keys() {}

    /** Empty, or ending in a slash. */
    public static String folder(String key) {
        return key.substring(0, key.lastIndexOf('/') + 1);
    }

    /** The key without its extension. */
    public static String stem(String key) {
        int dot = key.lastIndexOf('.');
        return dot > key.lastIndexOf('/') ? key.substring(0, dot) : key;
    }

    /** Sixteen hexadecimal digits. */
    public static String digest(List<String> texts) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            texts.forEach(text -> digest.update((text.length() + ":" + text).getBytes(UTF_8)));
            return HexFormat.of().formatHex(digest.digest(), 0, ID_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
