package org.shoal.segmentation;

import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.proto.ChunkRequested;
import org.shoal.proto.VideoPlan;

/**
 * Releases a job's chunks a few at a time, so that other jobs get their turn.
 *
 * <p>Chunks a window apart form a lane, and each releases the next of its lane. Finished chunks are passed over, so a
 * job that is taken up again goes on where it stopped.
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

    /** Leaves a marker once that is done, or each copy of a repeated event would start a lane of its own. */
    void releaseAfter(int chunk) {
        ObjectStore store = job.platform().store();
        String marker = job.layout().folder() + "released/" + chunk;
        int next = chunk + plan.getWindow();
        if (next < plan.getChunksCount() && store.stat(Bucket.WORK, marker).isEmpty()) {
            releaseFrom(next);
            store.put(Bucket.WORK, marker, new byte[0]);
        }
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
