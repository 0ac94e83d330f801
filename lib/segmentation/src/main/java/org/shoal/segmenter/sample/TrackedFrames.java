package org.shoal.segmenter.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.shoal.model.FrameRange;
import org.shoal.model.math.Statistics;

/**
 * The frames to track, and what it costs to get at them.
 *
 * @param ranges sorted, apart and not empty
 * @param keyframes rising, from frame 0
 */
public record TrackedFrames(List<FrameRange> ranges, int[] keyframes) {
    /** Short videos are cut finer, so that they too keep this many cores busy. */
    private static final int MIN_CHUNKS = 16;

    /** Long videos are cut coarser, since each chunk opens the file and reads an index that grows with the video. */
    private static final int MAX_CHUNKS = 500;

    /** Below this, opening the file costs more than a chunk's frames. */
    private static final int MIN_CHUNK_FRAMES = 100;

    public int length() {
        return ranges.stream().mapToInt(FrameRange::length).sum();
    }

    /** Cuts the ranges at the keyframes nearest to every {@code wanted} frames. */
    public List<FrameRange> chunks(int wanted) {
        int length =
                Math.max(length() / MAX_CHUNKS, Math.min(wanted, Math.max(MIN_CHUNK_FRAMES, length() / MIN_CHUNKS)));
        List<FrameRange> chunks = new ArrayList<>();
        for (FrameRange range : ranges) {
            int start = range.start();
            for (int key = keyIndex(start) + 1; key < keyframes.length && keyframes[key] < range.end(); key++) {
                int next = key + 1 < keyframes.length ? Math.min(keyframes[key + 1], range.end()) : range.end();
                if (keyframes[key] - start >= length - (next - keyframes[key]) / 2) {
                    chunks.add(new FrameRange(start, keyframes[key]));
                    start = keyframes[key];
                }
            }
            chunks.add(new FrameRange(start, range.end()));
        }
        return chunks;
    }

    /** Up to this many tracked frames, evenly spread, with both ends. */
    public int[] evenly(int count) {
        int length = length();
        int taken = Math.min(count, length);
        return IntStream.range(0, taken)
                .map(sample -> frameAt(taken == 1 ? 0 : (int) ((long) sample * (length - 1) / (taken - 1))))
                .toArray();
    }

    /** The same, each moved back to its keyframe, or to the start of its range. Those that coincide count once. */
    public int[] cheaply(int count) {
        return Arrays.stream(evenly(count))
                .map(frame -> Math.max(keyframeBefore(frame), rangeOf(frame).start()))
                .distinct()
                .toArray();
    }

    /**
     * Up to {@code count} pairs of frames that lie {@code step} apart, as one rising list. Each starts shortly after one of
     * the rising {@code samples}, so that it costs little more to decode, and is no sample itself where there is room.
     * Every other pair also has the very next frame after its first.
     */
    public int[] pairsAfter(int[] samples, int count, int step) {
        int[] starts = Statistics.spread(samples, count);
        return IntStream.range(0, starts.length)
                .flatMap(pair -> {
                    FrameRange range = rangeOf(starts[pair]);
                    IntUnaryOperator free = frame ->
                            Math.min(range.end() - 1, Arrays.binarySearch(samples, frame) >= 0 ? frame + 1 : frame);
                    int first = free.applyAsInt(
                            Math.max(range.start(), Math.min(starts[pair] + step, range.end() - 2 - step)));
                    return IntStream.of(first, free.applyAsInt(first + pair % 2), free.applyAsInt(first + step));
                })
                .sorted()
                .distinct()
                .toArray();
    }

    /** The frames that are decoded to read these rising ones. */
    long cost(int[] frames) {
        long cost = 0;
        int next = 0;
        for (int frame : frames) {
            cost += frame + 1 - Math.max(next, keyframeBefore(frame));
            next = frame + 1;
        }
        return cost;
    }

    public int keyframeBefore(int frame) {
        return keyframes[keyIndex(frame)];
    }

    public FrameRange rangeOf(int frame) {
        return ranges.stream()
                .filter(range -> range.contains(frame))
                .findFirst()
                .orElseThrow();
    }

    private int keyIndex(int frame) {
        int found = Arrays.binarySearch(keyframes, frame);
        return found >= 0 ? found : -found - 2;
    }

    /** The recording's frame that is the given one, from 0, of those to track. */
    public int frameAt(int tracked) {
        int left = tracked;
        for (FrameRange range : ranges) {
            if (left < range.length()) {
                return range.start() + left;
            }
            left -= range.length();
        }
        throw new IndexOutOfBoundsException(tracked);
    }
}
