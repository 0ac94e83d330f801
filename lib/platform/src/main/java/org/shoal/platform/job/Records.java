package org.shoal.platform.job;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import org.shoal.model.BadInputException;

/** Stored records as bytes. Each carries a {@code format_version}, which is stamped and checked here. */
public final class Records {
    public static final int FORMAT_VERSION = 1;

    private Records() {}

    public static byte[] encode(Message stored) {
        return stored.toBuilder()
                .setField(versionField(stored), FORMAT_VERSION)
                .build()
                .toByteArray();
    }

    /** Parses a record; {@code key} names it in errors. */
    public static <M extends Message> M decode(String key, byte[] content, Parser<M> parser) {
        M stored;
        try {
            stored = parser.parseFrom(content);
        } catch (InvalidProtocolBufferException e) {
            throw new BadInputException(damaged(key), e);
        }
        int version = (Integer) stored.getField(versionField(stored));
        if (version == 0) {
            throw new BadInputException(damaged(key));
        }
        if (version > FORMAT_VERSION) {
            throw new BadInputException(
                    key + " was written by a newer Shoal (format " + version + "). Upgrade Shoal to open it.");
        }
        return stored;
    }

    private static String damaged(String key) {
        return key + " is damaged. Delete its folder and track the video again.";
    }

    private static FieldDescriptor versionField(Message stored) {
        return stored.getDescriptorForType().findFieldByName("format_version");
    }
}
