package org.shoal.formats;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.shoal.model.FrameRange;
import org.shoal.model.Progress;

/** Counts the frames that the writers have gone through, as one activity. Thread-safe. */
final class Passes {
    private static final String ACTIVITY = "Writing files";

    /** Progress is reported after this many frames. */
    private static final int STEP_FRAMES = 256;

    private final int frames;
    private final long total;
    private final Progress progress;
    private final AtomicLong done = new AtomicLong();

    interface Row {
        void write(int frame) throws IOException;
    }

    /** {@code expected} is how often all frames will be gone through. */
    Passes(int frames, int expected, Progress progress) {
        this.frames = frames;
        this.total = (long) frames * expected;
        this.progress = progress;
    }

    void forEachFrame(Row row) throws IOException {
        for (int first = 0; first < frames; first += STEP_FRAMES) {
            FrameRange step = new FrameRange(first, Math.min(frames, first + STEP_FRAMES));
            for (int frame = step.start(); frame < step.end(); frame++) {
                row.write(frame);
            }
            passed(step);
        }
    }

    void passed(FrameRange range) {
        progress.report(ACTIVITY, Math.min(total, done.addAndGet(range.length())), total);
    }
}
