package org.shoal.postprocess.tracks;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.shoal.core.Progress;
import org.shoal.core.blob.BlobSource;
import org.shoal.core.blob.Body;
import org.shoal.core.fragment.Fragments;
import org.shoal.core.fragment.Headings;
import org.shoal.core.fragment.SpeedModel;
import org.shoal.core.identity.Identities;
import org.shoal.core.identity.Timeline;
import org.shoal.core.trajectory.Doubt;
import org.shoal.core.trajectory.Tracking;
import org.shoal.core.trajectory.Trajectories;
import org.shoal.postprocess.bodies.CrossingResolver;
import org.shoal.postprocess.bodies.Mending;
import org.shoal.postprocess.bodies.Portraits;
import org.shoal.postprocess.bodies.Poses;
import org.shoal.postprocess.bodies.Untangler;
import org.shoal.postprocess.gaps.Jumps;
import org.shoal.postprocess.gaps.Router;
import org.shoal.postprocess.gaps.Whereabouts;
import org.shoal.postprocess.quality.Confidence;
import org.shoal.postprocess.quality.Doubts;

/** Turns identified fragments into trajectories (the paper's "Post-processing" and "Output"). */
public final class Postprocessor {
    /** Below this estimated accuracy the run warns. */
    private static final double TRUSTWORTHY = 0.98;

    private final BlobSource source;
    private final Fragments fragments;
    private final Body body;
    private final Footage footage;
    private final Headings headings;

    public Postprocessor(BlobSource source, Fragments fragments, Body body, Footage footage) {
        this.source = source;
        this.fragments = fragments;
        this.body = body;
        this.footage = footage;
        this.headings = new Headings(fragments);
    }

    /** Each fragment in its column, and nothing in between: a column is not one animal, so there is no gap to close. */
    public Tracking withoutIdentities(Identities slots) {
        Whereabouts whereabouts = new Whereabouts(Timeline.of(fragments, slots.animals(), slots.identity()));
        Trajectories trajectories = trajectories(whereabouts, Poses.seen(whereabouts, headings));
        return new Tracking(trajectories, OptionalDouble.empty(), fractionFound(trajectories), bodyLength(), List.of(), List.of(), List.of());
    }

    public Fragments fragments() {
        return fragments;
    }

    public Tracking withIdentities(Identities identities, Progress progress) {
        return track(identities, identities.probability(), Confidence::estimatedAccuracy, progress);
    }

    /** For identities that have been corrected for speed already, and come with an estimate of their accuracy. */
    public Tracking withFinalIdentities(Identities identities, double accuracy, Progress progress) {
        float[] certain = new float[fragments.count()];
        Arrays.fill(certain, 1);
        return track(identities, certain, confidence -> accuracy, progress);
    }

    /** {@code firmness} is the probability by which each fragment holds on to its identity in an impossible jump. */
    private Tracking track(Identities identities, float[] firmness, ToDoubleFunction<Confidence> estimate, Progress progress) {
        SpeedModel speed = SpeedModel.of(fragments);
        Timeline timeline = Timeline.of(fragments, identities.animals(), identities.identity());
        List<Jumps.Jump> jumps = Jumps.correct(timeline, firmness, body, speed);
        Whereabouts whereabouts = new Whereabouts(timeline);
        Portraits portraits = Portraits.of(source, whereabouts, headings, body);
        Router.route(whereabouts, body, speed);
        Poses poses = Poses.seen(whereabouts, headings);
        new CrossingResolver(source, whereabouts, poses, portraits, body, speed).resolve(progress);
        new Untangler(whereabouts, poses, identities, body, speed, headings.isReliable()).untangle();
        Mending mending = new Mending(whereabouts, poses, body);
        mending.joinPieces();
        mending.bridge(speed, footage.tracked()::get);

        Confidence confidence = new Confidence(whereabouts, poses, identities, body);
        Trajectories trajectories = trajectories(whereabouts, poses);
        System.arraycopy(confidence.probability(), 0, trajectories.probability(), 0, confidence.probability().length);
        double accuracy = estimate.applyAsDouble(confidence);
        List<Doubt> doubts = Doubts.list(whereabouts, identities, jumps, confidence);
        return new Tracking(
                trajectories,
                OptionalDouble.of(accuracy),
                fractionFound(trajectories),
                bodyLength(),
                doubts,
                portraits.pictures(headings.heavyEndLeads()),
                warnings(accuracy, jumps));
    }

    private static List<String> warnings(double accuracy, List<Jumps.Jump> jumps) {
        List<String> warnings = new ArrayList<>();
        if (accuracy < TRUSTWORTHY) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Identities are unsure: the estimated accuracy is %.1f %%. Check the doubtful moments before you rely on who is who.",
                    100 * accuracy));
        }
        if (!jumps.isEmpty()) {
            warnings.add("An animal jumps faster than seems possible in " + jumps.size() + " of the doubtful moments.");
        }
        return warnings;
    }

    private Trajectories trajectories(Whereabouts whereabouts, Poses poses) {
        Trajectories trajectories = Trajectories.empty(whereabouts.frames(), whereabouts.animals());
        double toFront = headings.heavyEndLeads() ? 0 : Math.PI;
        for (int frame = 0; frame < whereabouts.frames(); frame++) {
            for (int animal = 0; animal < whereabouts.animals(); animal++) {
                int cell = whereabouts.cell(frame, animal);
                if (!poses.isKnown(cell)) {
                    continue;
                }
                int blob = whereabouts.blob(frame, animal);
                boolean seen = whereabouts.isAlone(frame, animal);
                int at = trajectories.at(frame, animal);
                trajectories.x()[at] = footage.fullX(poses.x()[cell]);
                trajectories.y()[at] = footage.fullY(poses.y()[cell]);
                trajectories.heading()[at] = (float) Math.IEEEremainder(poses.angle()[cell] + toFront, 2 * Math.PI);
                trajectories.area()[at] = seen ? (float) (fragments.table().area(blob) * footage.scaleX() * footage.scaleY()) : Float.NaN;
                trajectories.source()[at] = seen ? Trajectories.SEEN : Trajectories.INFERRED;
                trajectories.fragment()[at] = blob == Whereabouts.NONE ? Whereabouts.NONE : fragments.of(blob);
            }
        }
        return trajectories;
    }

    private double fractionFound(Trajectories trajectories) {
        long found = IntStream.range(0, trajectories.source().length).filter(at -> trajectories.source()[at] != Trajectories.MISSING).count();
        return found / ((double) footage.tracked().cardinality() * trajectories.animals());
    }

    private double bodyLength() {
        return body.length() * Math.sqrt(footage.scaleX() * footage.scaleY());
    }
}
