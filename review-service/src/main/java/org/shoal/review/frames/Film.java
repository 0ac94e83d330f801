package org.shoal.review.frames;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.shoal.video.Frame;
import org.shoal.video.FrameReader;
import org.shoal.video.Locator;
import org.shoal.video.Recording;

/**
 * A recording for someone who steps through it, in either direction. Thread-safe.
 *
 * <p>A step back means decoding from the keyframe before it, which may be hundreds of frames away. So the frames that
 * are passed on the way are kept, as many as fit.
 */
public final class Film implements AutoCloseable {
    /** After a jump, a person looks a little way back. Keeping a frame costs a fraction of decoding it. */
    private static final int BEHIND_A_JUMP = 12;

    private final Recording recording;
    private final int[] keyframes;
    private final FrameReader reader;
    private final int greyCapacity;
    private int capacity;
    private final Map<Integer, Optional<Frame>> kept = new LinkedHashMap<>(16, 1, true);
    private int lastDecoded = -1;
    private int lastAsked = -1;
    private boolean closed;

    /** {@code bytes} is the memory for kept frames. */
    public Film(Recording recording, Locator locator, long bytes) {
        this.recording = recording;
        this.keyframes = recording.keyframes();
        this.reader = new FrameReader(recording, locator);
        this.greyCapacity = (int) Math.max(2, Math.min(1000, bytes / ((long) recording.width() * recording.height())));
        this.capacity = greyCapacity;
    }

    public Recording recording() {
        return recording;
    }

    /** Empty if the frame is damaged. */
    public synchronized Optional<Frame> frame(int frame) {
        boolean stepsBack = frame < lastAsked && lastAsked - frame <= BEHIND_A_JUMP;
        lastAsked = frame;
        Optional<Frame> known = kept.get(frame);
        if (known != null) {
            return known;
        }
        int first =
                Math.max(keyframeBefore(frame), frame - Math.min(capacity - 1, stepsBack ? capacity : BEHIND_A_JUMP));
        try {
            for (int passed = lastDecoded < frame ? Math.max(first, lastDecoded + 1) : first;
                    passed < frame;
                    passed++) {
                decode(passed);
            }
            return decode(frame);
        } finally {
            if (closed) {
                reader.close();
            }
        }
    }

    /** A request that is under way can still read. */
    @Override
    public synchronized void close() {
        closed = true;
        kept.clear();
        reader.close();
    }

    private Optional<Frame> decode(int frame) {
        Optional<Frame> decoded = Optional.ofNullable(reader.frame(frame)).map(Frame::kept);
        if (decoded.flatMap(Frame::chroma).isPresent()) {
            // Colour takes half as much again.
            capacity = Math.max(2, 2 * greyCapacity / 3);
        }
        lastDecoded = frame;
        kept.put(frame, decoded);
        while (kept.size() > capacity) {
            kept.remove(kept.keySet().iterator().next());
        }
        return decoded;
    }

    private int keyframeBefore(int frame) {
        int found = Arrays.binarySearch(keyframes, frame);
        return keyframes[found >= 0 ? found : -found - 2];
    }
}
