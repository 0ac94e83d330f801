package org.shoal.cli.serve;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Runs another main class for as long as the parent process lives. The parent holds this process's standard input
 * open, and the system closes it however the parent ends, even by {@code kill -9}.
 *
 * <p>This one class file is put on a child's class path, so it must need no other.
 */
public final class Tether {
    private Tether() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
        Thread watch = new Thread(Tether::haltWithParent, "tether");
        watch.setDaemon(true);
        watch.start();
        Class.forName(arguments[0]).getMethod("main", String[].class).invoke(null, (Object)
                Arrays.copyOfRange(arguments, 1, arguments.length));
    }

    private static void haltWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            System.err.println("Lost the parent process: " + e.getMessage());
        }
        Runtime.getRuntime().halt(1);
    }
}
