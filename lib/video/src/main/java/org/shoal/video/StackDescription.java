package org.shoal.video;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What ImageJ or OME says of a stack in its first page.
 *
 * @param images ImageJ's count of them; 0 if it gives none
 * @param channels that take turns among the pages
 * @param depths the focal planes of each moment. A stack with depths alone is taken to run through time, since ImageJ
 *     calls the frames of any plain stack slices.
 * @param secondsAFrame ImageJ's frame interval
 */
record StackDescription(int images, int channels, int depths, Optional<Double> secondsAFrame) {
    private static final Pattern INTERVAL = Pattern.compile("(?m)^finterval=(\\d{1,9}(?:\\.\\d+)?(?:[eE]-?\\d)?)$");
    private static final Pattern TIME_UNIT = Pattern.compile("(?m)^tunit=(.*)$");
    private static final Map<String, Double> SECONDS =
            Map.of("sec", 1.0, "s", 1.0, "ms", 1e-3, "msec", 1e-3, "min", 60.0, "h", 3600.0, "hr", 3600.0);

    static StackDescription of(TiffPage first) {
        String text = first.description();
        if (text.startsWith("ImageJ=")) {
            return new StackDescription(
                    count(text, "\nimages="),
                    count(text, "\nchannels="),
                    count(text, "\nframes=") > 1 ? count(text, "\nslices=") : 1,
                    interval(text));
        }
        // OME counts the colours within a page as channels too.
        return new StackDescription(
                0,
                (int) (count(text, " SizeC=\"") / Math.max(1, first.value(TiffPage.SAMPLES, 1))),
                count(text, " SizeT=\"") > 1 ? count(text, " SizeZ=\"") : 1,
                Optional.empty());
    }

    private static int count(String text, String label) {
        return group(Pattern.compile(label + "(\\d{1,9})"), text)
                .map(Integer::valueOf)
                .orElse(0);
    }

    private static Optional<Double> interval(String text) {
        double unit = SECONDS.getOrDefault(group(TIME_UNIT, text).orElse("sec"), 0.0);
        return group(INTERVAL, text)
                .map(number -> unit * Double.parseDouble(number))
                .filter(seconds -> seconds > 0);
    }

    private static Optional<String> group(Pattern pattern, String text) {
        Matcher found = pattern.matcher(text);
        return found.find() ? Optional.of(found.group(1)) : Optional.empty();
    }
}
