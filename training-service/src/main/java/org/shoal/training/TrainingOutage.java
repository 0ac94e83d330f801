package org.shoal.training;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shoal.platform.UnavailableException;

/**
 * How a training's pod tells the training service that it cannot use the store or the bus, since it cannot say so through
 * those. It ends with {@link #EXIT_CODE}, and Kubernetes passes its last lines on.
 */
public final class TrainingOutage {
    /** EX_TEMPFAIL of sysexits.h. */
    public static final int EXIT_CODE = 75;

    private static final Pattern LINE = Pattern.compile("Outage of the (\\w+) \\(([^)\\n]*)\\): (.*)");

    private TrainingOutage() {}

    public static String lastLine(UnavailableException outage) {
        return "Outage of the " + outage.part() + " (" + outage.kind() + "): " + outage.getMessage();
    }

    /** The outage that a pod's last lines name. */
    public static UnavailableException of(String lastLines) {
        Matcher line = LINE.matcher(lastLines);
        IOException cause = new IOException(lastLines);
        return line.find()
                ? new UnavailableException(line.group(1), line.group(2), line.group(3), cause)
                : new UnavailableException("store", "Unknown", "It cannot use the store or the broker.", cause);
    }
}
