package org.shoal.video;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Video files or pictures as one run of frames, counted from 0. Immutable; a {@link FrameReader} reads it. */
public final class Recording {
    private final List<PartIndex> parts;
    private final int[] partStarts;
    private final double framesPerSecond;
    private final Optional<Integer> whiteLevel;

    /** A rate of 0 says that it is not known. */
    public Recording(List<PartIndex> parts, double framesPerSecond) {
        this(parts, framesPerSecond > 0 ? framesPerSecond : FrameTimes.ASSUMED_RATE, Optional.empty());
    }

    private Recording(List<PartIndex> parts, double framesPerSecond, Optional<Integer> whiteLevel) {
        this.framesPerSecond = framesPerSecond;
        this.whiteLevel = whiteLevel;
        this.parts = List.copyOf(parts);
        this.partStarts = new int[parts.size() + 1];
        for (int part = 0; part < parts.size(); part++) {
            partStarts[part + 1] = partStarts[part] + parts.get(part).frameCount();
        }
    }

    public List<PartIndex> parts() {
        return parts;
    }

    /** The stored value that becomes grey 255 in frames of more than 8 bits; empty for the most that they can hold. */
    public Optional<Integer> whiteLevel() {
        return whiteLevel;
    }

    public Recording withWhiteLevel(Optional<Integer> level) {
        return new Recording(parts, framesPerSecond, level);
    }

    /** As a player shows it. */
    public int width() {
        return parts.get(0).width();
    }

    public int height() {
        return parts.get(0).height();
    }

    /** The mean rate of the files, or the assumed one. */
    public double framesPerSecond() {
        return framesPerSecond;
    }

    public int frameCount() {
        return partStarts[parts.size()];
    }

    /** What messages call the recording. */
    public String name() {
        return parts.get(0).key() + (parts.size() > 1 ? " and the files after it" : "");
    }

    /** The frames at which decoding can start, in order. */
    public int[] keyframes() {
        return IntStream.range(0, parts.size())
                .flatMap(part -> parts.get(part).keyframes().stream().mapToInt(key -> partStarts[part] + key.frame()))
                .toArray();
    }

    int partOf(int frame) {
        int found = Arrays.binarySearch(partStarts, frame);
        return found >= 0 ? found : -found - 2;
    }

    int firstFrame(int part) {
        return partStarts[part];
    }
}
