package org.shoal.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files into which a camera cuts one recording, known by their names: a GoPro's chapters, and Micro-Manager's parts of 4 GB. */
public final class Chapters {
    /** GX010042.MP4 is followed by GX020042.MP4. On older cameras, GOPR0042.MP4 is followed by GP010042.MP4. */
    private static final Pattern GOPRO =
            Pattern.compile("(?s)((?:.*[/\\\\])?G)(OPR|P\\d\\d|[HX]\\d\\d)(\\d{4}\\.(?i:mp4))");

    /** a_MMStack_Pos0.ome.tif is followed by a_MMStack_Pos0_1.ome.tif. A grid's positions end in _000_001, and are no parts. */
    private static final Pattern MICRO_MANAGER =
            Pattern.compile("(?s)(.*_MMStack[^/\\\\]*?)(?:_([1-9]\\d{0,3}))?(\\.ome\\.tiff?)");

    private Chapters() {}

    /** The unbroken run of chapters that holds this file, in playing order; the file alone if it is no chapter. */
    public static List<String> around(String key, Predicate<String> exists) {
        Deque<String> chapters = new ArrayDeque<>(List.of(key));
        for (Optional<String> earlier = neighbour(key, -1).filter(exists);
                earlier.isPresent();
                earlier = neighbour(earlier.get(), -1).filter(exists)) {
            chapters.addFirst(earlier.get());
        }
        for (Optional<String> later = neighbour(key, 1).filter(exists);
                later.isPresent();
                later = neighbour(later.get(), 1).filter(exists)) {
            chapters.addLast(later.get());
        }
        return List.copyOf(chapters);
    }

    /** What a result of several chapters says of them. */
    public static List<String> notices(List<String> chapters) {
        return chapters.size() == 1
                ? List.of()
                : List.of(chapters.get(0) + " is the first of " + chapters.size()
                        + " chapters, which are tracked as one recording. To track one alone, rename it.");
    }

    private static Optional<String> neighbour(String key, int step) {
        Matcher gopro = GOPRO.matcher(key);
        if (gopro.matches()) {
            boolean isFirst = gopro.group(2).equals("OPR");
            char kind = isFirst ? 'P' : gopro.group(2).charAt(0);
            int number = step + (isFirst ? 0 : Integer.parseInt(gopro.group(2).substring(1)));
            String middle = kind == 'P' && number == 0 ? "OPR" : String.format(Locale.ROOT, "%c%02d", kind, number);
            return Optional.of(gopro.group(1) + middle + gopro.group(3))
                    .filter(name -> GOPRO.matcher(name).matches());
        }
        Matcher part = MICRO_MANAGER.matcher(key);
        if (!part.matches()) {
            return Optional.empty();
        }
        int number = step + (part.group(2) == null ? 0 : Integer.parseInt(part.group(2)));
        return Optional.of(part.group(1) + (number == 0 ? "" : "_" + number) + part.group(3))
                .filter(name -> number >= 0);
    }
}
