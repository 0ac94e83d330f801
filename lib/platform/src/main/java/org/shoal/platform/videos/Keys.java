package org.shoal.platform.videos;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.shoal.model.BadInputException;

/** The pieces of object keys, and digests of them. */
public final class Keys {
    /** 64 bits keep a hundred million jobs apart with odds of a few in ten thousand of one clash. */
    private static final int ID_BYTES = 8;

    /** What S3 allows a key, and a file system a name in it. */
    private static final int KEY_BYTES = 1024;

    private static final int NAME_BYTES = 255;

    /** A video's settings add .toml to its name, and the files of its revisions add this much to its key. */
    private static final int VIDEO_NAME_BYTES = NAME_BYTES - ".toml".length();

    private static final int VIDEO_KEY_BYTES = KEY_BYTES - 94;

    private Keys() {}

    public static boolean isStorable(String key) {
        return fits(key, KEY_BYTES, NAME_BYTES);
    }

    /** Refuses a recording whose settings or results could not be stored under its key. */
    public static void checkVideo(String key) {
        if (!fits(key, VIDEO_KEY_BYTES, VIDEO_NAME_BYTES)) {
            throw new BadInputException(key + " is too long for its results to be stored. A name may have "
                    + VIDEO_NAME_BYTES + " bytes, and a whole path " + VIDEO_KEY_BYTES + ". Rename it.");
        }
    }

    private static boolean fits(String key, int keyBytes, int nameBytes) {
        return key.getBytes(UTF_8).length <= keyBytes
                && Arrays.stream(key.split("/")).allMatch(name -> name.getBytes(UTF_8).length <= nameBytes);
    }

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
        return digest(texts.stream()
                .map(text -> text.length() + ":" + text)
                .collect(Collectors.joining())
                .getBytes(UTF_8));
    }

    public static String digest(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content), 0, ID_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
