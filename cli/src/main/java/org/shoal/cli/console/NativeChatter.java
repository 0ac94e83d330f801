package org.shoal.cli.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;

/**
 * Keeps native libraries off the terminal. TensorFlow writes a few lines to standard error that no log level stops.
 * So the launcher opens a copy of that descriptor, Java's messages go there, and the original can be closed.
 */
public final class NativeChatter {
    private static volatile boolean prepared;

    private NativeChatter() {}

    /** Points {@link System#err} at the launcher's copy, if there is one and nobody is debugging. */
    public static void prepare() {
        Integer copy = Integer.getInteger("shoal.stderr");
        if (copy == null || System.getenv("SHOAL_DEBUG") != null) {
            return;
        }
        try {
            FileDescriptor descriptor = new FileDescriptor();
            Field number = FileDescriptor.class.getDeclaredField("fd");
            number.setAccessible(true);
            number.setInt(descriptor, copy);
            System.setErr(new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8));
            prepared = true;
        } catch (ReflectiveOperationException | RuntimeException notOnThisJava) {
            prepared = false;
        }
    }

    /** For the rest of the process. Java puts the null device in the place of a closed standard stream. */
    public static void mute() throws IOException {
        if (prepared) {
            new FileOutputStream(FileDescriptor.err).close();
        }
    }
}
