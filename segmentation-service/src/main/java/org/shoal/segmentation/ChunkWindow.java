package org.shoal.segmentation;

import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.proto.ChunkRequested;
import org.shoal.proto.VideoPlan;

/**
 * Releases a job's chunks a few at a time, so that other jobs get their turn.
 *
 * <p>Chunks a window apart form a lane, and each releases the next of its lane. Finished chunks are passed over, so a
 * repeated event dies out, and a job that is taken up again goes on where it stopped.
 */
record ChunkWindow(Job job, VideoPlan plan) {
    /** Starts every lane. If all is done, one chunk is asked for again, so that the next stage hears of it. */
    void open() {
        boolean released = false;
        for (int lane = 0; lane < plan.getWindow(); lane++) {
            released |= releaseFrom(lane);
        }
        if (!released) {
            release(plan.getChunksCount() - 1);
        }
    }

    void releaseAfter(int chunk) {
        releaseFrom(chunk + plan.getWindow());
    }

    private boolean releaseFrom(int first) {
        for (int chunk = first; chunk < plan.getChunksCount(); chunk += plan.getWindow()) {
            if (job.finished(Steps.chunk(chunk)).isEmpty()) {
                release(chunk);
                return true;
            }
        }
        return false;
    }

    private void release(int chunk) {
        job.platform()
                .bus()
                .publish(
                        Topic.FRAMES,
                        ChunkRequested.newBuilder()
                                .setJob(job.ref())
                                .setChunk(chunk)
                                .build());
    }
}
