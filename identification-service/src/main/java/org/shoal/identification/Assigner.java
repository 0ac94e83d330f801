package org.shoal.identification;

import java.util.function.Function;
import org.shoal.core.Progress;
import org.shoal.core.blob.Body;
import org.shoal.core.blob.Mask;
import org.shoal.core.blob.Shapes;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.identity.Identities;
import org.shoal.core.region.Arenas;
import org.shoal.core.region.RegionMask;
import org.shoal.core.settings.Settings;
import org.shoal.identification.appearance.Alike;
import org.shoal.identification.appearance.Appearance;
import org.shoal.identification.appearance.Confined;
import org.shoal.identification.assignment.JointAssignment;
import org.shoal.identification.motion.MotionModel;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.proto.VideoPlan;

/** Runs the joint assignment for a job, keeping animals to their regions if its settings say so. */
record Assigner(Settings settings, SegmentedVideo video, Fragments fragments, Body body, Progress progress) {
    Identities byLooks(Appearance appearance) {
        MotionModel motion = new MotionModel(fragments, body);
        return confined(
                appearance, looks -> JointAssignment.assign(fragments, settings.animals(), looks, motion, progress));
    }

    /** One animal needs no chain of paths: its longest fragments can choose first. */
    Identities byMotion() {
        Alike alike = new Alike(fragments, body);
        if (settings.animals() == 1) {
            return byLooks(alike);
        }
        MotionModel motion = new MotionModel(fragments, body);
        return confined(
                alike, looks -> JointAssignment.inTimeOrder(fragments, settings.animals(), looks, motion, progress));
    }

    private Identities confined(Appearance appearance, Function<Appearance, Identities> assignment) {
        Identities free = assignment.apply(appearance);
        return settings.segmentation().exclusiveRegions()
                ? assignment.apply(Confined.of(appearance, arenas(), fragments, settings.animals(), free.identity()))
                : free;
    }

    private int[] arenas() {
        VideoPlan plan = video.plan();
        Arenas arenas = new Arenas(RegionMask.of(
                settings.segmentation().regions(),
                plan.getWidth(),
                plan.getHeight(),
                plan.getSegmentedWidth(),
                plan.getSegmentedHeight()));
        int[] arenaOfFragment = new int[fragments.count()];
        for (int block = 0; block < video.blockCount(); block++) {
            Shapes shapes = video.shapes(block);
            for (int blob = 0; blob < shapes.blobCount(); blob++) {
                Mask mask = shapes.mask(blob);
                arenaOfFragment[fragments.of(video.firstBlob(block) + blob)] =
                        Math.max(0, arenas.at(mask.start(0), mask.top()));
            }
        }
        return arenaOfFragment;
    }
}
