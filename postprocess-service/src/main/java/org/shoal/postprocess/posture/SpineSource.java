package org.shoal.postprocess.posture;

import java.util.Optional;
import org.shoal.model.FrameRange;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.math.Statistics;
import org.shoal.model.posture.Spine;
import org.shoal.model.posture.SpineBlocks;
import org.shoal.model.trajectory.Trajectories;

/** The spines of a video's blobs, and the positions that they belong to. */
record SpineSource(SpineBlocks video, Fragments fragments, Trajectories all) {
    interface Visitor {
        void visit(int at, Spine spine, int area);
    }

    /** Visits the seen positions that have a spine, in up to so many blocks, on all cores. */
    void forEach(int blocks, Runnable beforeEachBlock, Visitor visitor) {
        Statistics.spread(video.blockCount(), blocks).parallel().forEach(block -> {
            beforeEachBlock.run();
            short[] stored = video.spines(block);
            FrameRange frames = video.frames(block);
            for (int animal = 0; animal < all.animals(); animal++) {
                for (int frame = frames.start(); frame < frames.end(); frame++) {
                    int at = all.at(frame, animal);
                    if (all.source().get(at) == Trajectories.SEEN) {
                        int blob = fragments.blobAt(all.fragment().get(at), frame);
                        Optional<Spine> spine = Spine.read(stored, blob - video.firstBlob(block));
                        if (spine.isPresent()) {
                            visitor.visit(at, spine.get(), fragments.table().area(blob));
                        }
                    }
                }
            }
        });
    }
}
