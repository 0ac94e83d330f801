package org.shoal.cli.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.shoal.model.BadInputException;
import org.shoal.model.FullDisk;
import org.shoal.platform.UnavailableException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what went wrong into a few lines and an exit code. */
public final class Errors {
    private static final String DEBUG = "SHOAL_DEBUG";

    private Errors() {}

    public static int misuse(ParameterException misuse, boolean noArguments) {
        CommandLine command = misuse.getCommandLine();
        if (noArguments) {
            command.usage(command.getErr());
        } else {
            command.getErr().println("shoal: " + misuse.getMessage());
            UnmatchedArgumentException.printSuggestions(misuse, command.getErr());
            command.getErr().println("See " + command.getCommandSpec().qualifiedName() + " --help");
        }
        return CommandLine.ExitCode.USAGE;
    }

    public static int failure(Throwable failure, PrintWriter err) {
        err.println("shoal: " + message(failure));
        if (System.getenv(DEBUG) != null) {
            failure.printStackTrace(err);
        }
        return CommandLine.ExitCode.SOFTWARE;
    }

    /** The cause and the remedy, for a person. */
    public static String message(Throwable failure) {
        List<Throwable> causes = ExceptionUtils.getThrowableList(failure);
        for (Throwable cause : causes) {
            if (cause instanceof BadInputException) {
                return String.valueOf(cause.getMessage());
            }
            if (cause instanceof OutOfMemoryError) {
                return "Out of memory. Allow more, as with SHOAL_JAVA_OPTS=-Xmx16g, or track part of the video with"
                        + " tracking_intervals. Finished steps are kept.";
            }
            if (cause instanceof IOException && FullDisk.caused(cause)) {
                return "The disk is full: " + cause.getMessage()
                        + ". Free some space, and give the same command again. Earlier results and finished steps are kept.";
            }
            if (cause instanceof UnavailableException outage) {
                return outage.getMessage()
                        + (outage.kind().equals("AccessDenied")
                                ? ". If your account has only your lab's folder, give that with --folder."
                                : "");
            }
            if (cause instanceof UnsatisfiedLinkError) {
                return "A native library cannot be loaded on this machine: " + cause.getMessage();
            }
            if (cause instanceof IOException fault) {
                return fileFault(fault);
            }
        }
        return "Internal error: " + ExceptionUtils.getRootCause(failure) + "\nRun it again with " + DEBUG
                + "=1 for the details that a bug report needs.";
    }

    private static String fileFault(IOException fault) {
        if (fault instanceof AccessDeniedException) {
            return "You have no permission to use " + fault.getMessage() + ".";
        }
        if (fault instanceof NoSuchFileException) {
            return fault.getMessage() + " does not exist. Check the path.";
        }
        if (fault instanceof FileAlreadyExistsException) {
            return fault.getMessage() + " is in the way. Move it, or choose another place.";
        }
        return "Reading or writing failed: " + fault.getMessage();
    }
}
