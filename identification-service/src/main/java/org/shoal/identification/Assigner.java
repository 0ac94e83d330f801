package org.shoal.identification;

import java.util.List;
import java.util.function.BiFunction;
import org.shoal.identification.appearance.Appearance;
import org.shoal.identification.appearance.ByElimination;
import org.shoal.identification.appearance.EmbeddedAppearance;
import org.shoal.identification.appearance.UniformAppearance;
import org.shoal.identification.assignment.JointAssignment;
import org.shoal.model.Progress;
import org.shoal.model.arena.Compartment;
import org.shoal.model.arena.Compartments;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.identity.Identities;
import org.shoal.model.motion.MotionModel;
import org.shoal.video.FrameRate;

/** Runs the joint assignment in each arena of a job. */
record Assigner(Compartments compartments, Body body, FrameRate rate, Progress progress) {
    Identities byLooks(EmbeddedAppearance appearance) {
        return each((part, report) -> {
            EmbeddedAppearance own = appearance.of(part);
            return part.animals() < 2 || !own.tellsAnything()
                    ? byMotion(part, report)
                    : assignment(part, own).byLooks(report);
        });
    }

    Identities byMotion() {
        return each(this::byMotion);
    }

    /** One animal needs no chain of paths: its longest fragments can choose first. */
    private Identities byMotion(Compartment part, Progress report) {
        JointAssignment assignment = assignment(part, new UniformAppearance(part.fragments(), body));
        return part.animals() < 2 ? assignment.byLooks(report) : assignment.inTimeOrder(report);
    }

    private JointAssignment assignment(Compartment part, Appearance looks) {
        Fragments fragments = part.fragments();
        return new JointAssignment(
                fragments,
                part.animals(),
                new ByElimination(looks, fragments, body, part.animals(), rate),
                new MotionModel(fragments, body));
    }

    private Identities each(BiFunction<Compartment, Progress, Identities> assignment) {
        List<Compartment> parts = compartments.parts();
        Progress report = parts.size() == 1 ? progress : progress.unmeasured();
        return compartments.joined(parts.parallelStream()
                .map(part -> assignment.apply(part, report))
                .toList());
    }
}
