package org.shoal.video;

import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** When the pages of a TIFF stack were taken, as Micro-Manager, OME or ImageJ says it. */
final class StackTimes {
    private static final String NUMBER = "(-?\\d{1,15}(?:\\.\\d{1,20})?(?:[eE][-+]?\\d{1,2})?)";
    private static final Pattern ELAPSED = Pattern.compile("\"ElapsedTime-ms\"\\s*:\\s*\"?" + NUMBER);
    private static final Pattern PLANE = Pattern.compile("<(?:\\w+:)?Plane [^>]*>");

    private StackTimes() {}

    /** {@code pageNotes} gives Micro-Manager's text about a page, or none. */
    static FrameTimes of(String description, int frames, IntFunction<String> pageNotes) {
        double[] elapsed = IntStream.range(0, frames)
                .mapToDouble(page -> number(ELAPSED, pageNotes.apply(page)) / 1000)
                .takeWhile(Double::isFinite)
                .toArray();
        double[] deltas = PLANE.matcher(description)
                .results()
                .mapToDouble(plane -> attribute(plane.group(), "DeltaT"))
                .toArray();
        double interval = description.startsWith("ImageJ=")
                ? intervalOfImageJ(description)
                : attribute(description, "TimeIncrement");
        return FrameTimes.stamped(
                elapsed.length == frames ? elapsed : deltas.length == frames ? deltas : new double[frames],
                1 / interval);
    }

    /** The interval is the recording's own, while fps may be only the speed of playing. */
    private static double intervalOfImageJ(String text) {
        double interval = number(Pattern.compile("(?m)^finterval=" + NUMBER), text)
                * unit(Pattern.compile("(?m)^tunit=(.*)"), text);
        return interval > 0 ? interval : 1 / number(Pattern.compile("(?m)^fps=" + NUMBER), text);
    }

    /** In seconds. */
    private static double attribute(String xml, String name) {
        return number(Pattern.compile(" " + name + "=\"" + NUMBER), xml)
                * unit(Pattern.compile(" " + name + "Unit=\"([^\"]*)"), xml);
    }

    private static double unit(Pattern pattern, String text) {
        Matcher found = pattern.matcher(text);
        return found.find() ? TimeUnits.seconds(found.group(1)).orElse(Double.NaN) : 1;
    }

    private static double number(Pattern pattern, String text) {
        Matcher found = pattern.matcher(text);
        return found.find() ? Double.parseDouble(found.group(1)) : Double.NaN;
    }
}
