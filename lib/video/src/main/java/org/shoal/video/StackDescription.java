package org.shoal.video;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What ImageJ, OME or Python's tifffile says of a stack's shape in its first page.
 *
 * @param images ImageJ's count of them; 0 if it gives none
 * @param channels that take turns among the pages
 * @param depths the focal planes of each moment. A stack with depths alone is taken to run through time, since ImageJ
 *     calls the frames of any plain stack slices.
 * @param firstSeries the pages of the first series, where others may follow it; otherwise 0
 */
record StackDescription(int images, int channels, int depths, long firstSeries) {
    private static final Pattern SHAPE = Pattern.compile("^\\{\"shape\": \\[((?:\\d{1,9}, ){1,8}\\d{1,9})]");

    /** {@code samples} are those of one pixel. */
    static StackDescription of(String text, long samples) {
        if (text.startsWith("ImageJ=")) {
            return new StackDescription(
                    count(text, "\nimages="),
                    count(text, "\nchannels="),
                    count(text, "\nframes=") > 1 ? count(text, "\nslices=") : 1,
                    0);
        }
        Matcher shape = SHAPE.matcher(text);
        if (shape.find()) {
            List<String> sizes = List.of(shape.group(1).split(", "));
            int[] axes = sizes.stream()
                    .limit(Math.max(0, sizes.size() - (samples > 1 ? 3 : 2)))
                    .mapToInt(Integer::parseInt)
                    .filter(size -> size > 1)
                    .toArray();
            return new StackDescription(0, axes.length > 1 ? axes[1] : 1, 1, axes.length > 0 ? axes[0] : 0);
        }
        // OME counts the colours within a page as channels too.
        return new StackDescription(
                0,
                (int) (count(text, " SizeC=\"") / Math.max(1, samples)),
                count(text, " SizeT=\"") > 1 ? count(text, " SizeZ=\"") : 1,
                (long) count(text, " SizeT=\"") * count(text, " SizeZ=\""));
    }

    private static int count(String text, String label) {
        Matcher found = Pattern.compile(label + "(\\d{1,9})").matcher(text);
        return found.find() ? Integer.parseInt(found.group(1)) : 0;
    }
}
