package org.shoal.segmenter.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;
import org.shoal.model.Progress;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.Mark;
import org.shoal.settings.Settings;
import org.shoal.video.Frame;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.Recording;

/** A recording as the settings see it: which frames, at what size, within what region. */
public record Footage(Recording recording, Locator locator, View view, TrackedFrames timeline) {
    public static Footage of(Recording recording, Locator locator, Settings settings) {
        List<FrameRange> ranges = settings.recording().trackedRanges(recording.frameCount());
        if (ranges.isEmpty()) {
            throw new BadInputException(recording.name() + " has " + recording.frameCount()
                    + " frames, and tracking_intervals starts after them. Intervals count frames from 0.");
        }
        View view = View.of(settings.segmentation(), recording.width(), recording.height());
        if (view.regionArea() == 0) {
            throw new BadInputException(
                    (settings.segmentation().arenas().given().isPresent()
                                    ? "roi_list and the arenas leave"
                                    : "roi_list leaves")
                            + " nothing of the " + recording.width() + " x " + recording.height() + " frames of "
                            + recording.name() + ". Its points are [x, y] in pixels.");
        }
        return new Footage(recording, locator, view, new TrackedFrames(ranges, recording.keyframes()));
    }

    /** A user's point in segmented pixels. One that lies outside the recording is refused. */
    Mark segmented(Mark mark) {
        if (mark.frame() >= recording.frameCount() || mark.x() >= recording.width() || mark.y() >= recording.height()) {
            throw new BadInputException("The point " + mark.describe() + " lies outside " + recording.name()
                    + ", which has " + recording.frameCount() + " frames of " + recording.width() + " x "
                    + recording.height() + " pixels. A point is [frame, x, y], each counted from 0.");
        }
        return mark.shrunk((double) recording.width() / view.width(), (double) recording.height() / view.height());
    }

    public FrameReader reader() {
        return new FrameReader(recording, locator, view.width(), view.height());
    }

    /** Up to this many frames from all over: evenly spread if that decodes few enough pixels, else just after keyframes. */
    public int[] affordable(int count, long pixels) {
        int[] even = timeline.evenly(count);
        if (cost(even) <= pixels) {
            return even;
        }
        int[] starts = timeline.cheaply(count);
        long depth = Math.max(1, pixels / ((long) recording.width() * recording.height() * starts.length));
        int each = (int) Math.min(depth, count / starts.length);
        return Arrays.stream(starts)
                .flatMap(start -> IntStream.range(0, each).map(step ->
                        (int) Math.min(timeline.rangeOf(start).end() - 1, start + step * depth / each)))
                .sorted()
                .distinct()
                .toArray();
    }

    /** The pixels that are decoded to read these rising frames. */
    public long cost(int[] frames) {
        return timeline.cost(frames) * recording.width() * recording.height();
    }

    /**
     * Makes something of each of these rising frames that can be decoded, on all cores.
     *
     * @param workers makes one function for each thread
     */
    public <T> List<T> map(
            int[] frames, Supplier<BiFunction<Integer, Frame, T>> workers, String activity, Progress progress) {
        int threads = Runtime.getRuntime().availableProcessors();
        int[] cuts = IntStream.rangeClosed(0, threads)
                .map(thread -> nextSeek(frames, (int) ((long) thread * frames.length / threads)))
                .toArray();
        AtomicInteger done = new AtomicInteger();
        return IntStream.range(0, threads)
                .parallel()
                .mapToObj(thread -> {
                    List<T> results = new ArrayList<>();
                    BiFunction<Integer, Frame, T> worker = workers.get();
                    try (FrameReader reader = reader()) {
                        for (int frame : Arrays.copyOfRange(frames, cuts[thread], cuts[thread + 1])) {
                            Frame decoded = reader.frame(frame);
                            if (decoded != null) {
                                results.add(worker.apply(frame, decoded));
                            }
                            progress.report(activity, done.incrementAndGet(), frames.length);
                        }
                    }
                    return results;
                })
                .flatMap(Collection::stream)
                .toList();
    }

    /** The first place from {@code at} on where the frames start on a new keyframe. */
    private int nextSeek(int[] frames, int at) {
        int place = at;
        while (place > 0 && place < frames.length && timeline.keyframeBefore(frames[place]) <= frames[place - 1]) {
            place++;
        }
        return place;
    }
}
