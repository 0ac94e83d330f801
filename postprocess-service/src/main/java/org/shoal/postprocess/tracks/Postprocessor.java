package org.shoal.postprocess.tracks;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.fragment.Headings;
import org.shoal.model.fragment.Kind;
import org.shoal.model.identity.Identities;
import org.shoal.model.identity.Timeline;
import org.shoal.model.motion.MotionModel;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.Verdict;
import org.shoal.model.trajectory.Warning;
import org.shoal.postprocess.bodies.Continuity;
import org.shoal.postprocess.bodies.CrossingResolver;
import org.shoal.postprocess.bodies.Encounter;
import org.shoal.postprocess.bodies.FitCheckpoints;
import org.shoal.postprocess.bodies.GapClosing;
import org.shoal.postprocess.bodies.Hypothesis;
import org.shoal.postprocess.bodies.Jump;
import org.shoal.postprocess.bodies.MotionOnlyLinking;
import org.shoal.postprocess.bodies.Poses;
import org.shoal.postprocess.bodies.SwapCorrection;
import org.shoal.postprocess.bodies.Templates;
import org.shoal.postprocess.gaps.GapSearch;
import org.shoal.postprocess.gaps.HuddlePlacement;
import org.shoal.postprocess.gaps.Occupancy;
import org.shoal.postprocess.gaps.Vacancies;
import org.shoal.postprocess.quality.AccuracyEstimate;
import org.shoal.postprocess.quality.AppearanceConfidence;
import org.shoal.postprocess.quality.AppearanceValidation;
import org.shoal.postprocess.quality.Evidence;
import org.shoal.postprocess.quality.HuddleConfidence;
import org.shoal.postprocess.quality.MotionConfidence;

/** Turns identified fragments into trajectories (the paper's "Post-processing" and "Output"). */
public final class Postprocessor {
    /** Until the front is known, a heading points to the heavy end, and a midline is the body's axis: that end, the middle, and the other. */
    public static final int AXIS_POINTS = 3;

    /** A network that trains on its own answers makes a mistake its own, so paths that contradict it count. */
    private static final double SELF_TAUGHT_TRUST = 0.9;

    /** A result with this estimate is not worth fitting all crossings a second time. */
    private static final double GOOD_ENOUGH_ACCURACY = 0.99;

    private final BlobSource source;
    private final Fragments fragments;
    private final Body body;
    private final SegmentedFrames footage;
    private final Headings headings;
    private final MotionModel motion;
    private final FitCheckpoints checkpoints;

    /** A hypothesis with its evidence, which has allowed for huddles, and what that comes to. */
    private record Assessed(Hypothesis hypothesis, Evidence evidence, AccuracyEstimate estimate, double accuracy) {}

    public Postprocessor(
            BlobSource source, Fragments fragments, Body body, SegmentedFrames footage, FitCheckpoints checkpoints) {
        this.checkpoints = checkpoints;
        this.source = source;
        this.fragments = fragments;
        this.body = body;
        this.footage = footage;
        this.headings = new Headings(fragments);
        this.motion = new MotionModel(fragments, body);
    }

    /** A column is followed as an animal whose looks tell nothing, and is then cut into tracklets wherever it may pass to another. */
    public Tracking withoutIdentities(Identities slots, Progress progress) {
        Hypothesis paths = readByPaths(slots, progress);
        Trajectories trajectories = trajectories(paths.occupancy(), paths.poses());
        Strays strays = strays(trajectories);
        Tracklets tracklets = TrackletLinking.of(paths, trajectories, motion, footage.rate());
        return new Tracking(
                trajectories,
                strays,
                OptionalDouble.empty(),
                fractionFound(trajectories),
                bodyLength(),
                List.of(),
                List.of(),
                QualityReport.NONE,
                List.of(),
                tracklets);
    }

    public Fragments fragments() {
        return fragments;
    }

    /** For a single animal, and for looks that an earlier release stored without a second account. */
    public Tracking byLooks(Identities identities, Progress progress) {
        Hypothesis hypothesis = readByLooks(identities, progress);
        return tracking(assessed(hypothesis, evidenceOfLooks(hypothesis, identities)));
    }

    /** For animals whose looks tell nothing. */
    public Tracking byPaths(Identities byMotion, Progress progress) {
        Hypothesis paths = readByPaths(byMotion, progress);
        return byPaths(assessed(paths, evidenceOfPaths(paths)));
    }

    private Tracking byPaths(Assessed paths) {
        return tracking(paths)
                .after(
                        QualityReport.of(
                                FindingCode.PATHS_ONLY,
                                new Warning(
                                        Verdict.RELIABLE,
                                        "The animals could not be told apart by their looks, so they were followed by their paths alone. If two of"
                                                + " them are mixed up at a crossing, they stay mixed up to the end.",
                                        "Sharper, larger or longer footage helps; so may a larger contrastive_network_width.")));
    }

    /**
     * For a group. The network may know the fragments by heart, so the looks count as far as the paths bear them out.
     * If that leaves room for a better account, the paths give a second one by themselves, and the likelier one
     * wins. Each is less sure wherever the other contradicts it.
     */
    public Tracking byLooksOrPaths(Identities byLooks, double trust, Identities byMotion, Progress progress) {
        Hypothesis looks = readByLooks(byLooks, progress);
        AppearanceValidation validation = validation(looks, trust);
        Assessed first = validated(looks, byLooks, validation);
        if (first.accuracy < GOOD_ENOUGH_ACCURACY) {
            Hypothesis paths =
                    readByPaths(byMotion, progress).weighedAgainst(byLooks.identity(), validation.natsAgainstAPath());
            Assessed second = assessed(paths, evidenceOfPaths(paths));
            if (second.accuracy > first.accuracy) {
                return byPaths(second);
            }
        }
        return tracking(first);
    }

    /**
     * For identities that have been corrected for speed already, and come with an estimate of their accuracy. That rests on
     * the network that gave them, so the paths have their say too, and the lower estimate holds.
     */
    public Tracking withFinalIdentities(Identities identities, double accuracy, Progress progress) {
        Hypothesis hypothesis = readByLooks(identities, progress);
        Assessed looks = validated(hypothesis, identities, validation(hypothesis, SELF_TAUGHT_TRUST));
        return tracking(looks, Math.min(accuracy, looks.accuracy));
    }

    private Evidence evidenceOfLooks(Hypothesis hypothesis, Identities identities) {
        return AppearanceConfidence.evidence(hypothesis, identities, footage.rate(), motion);
    }

    private Evidence evidenceOfPaths(Hypothesis hypothesis) {
        return MotionConfidence.evidence(hypothesis, footage.rate(), motion);
    }

    /** Where animals leap further than their length from frame to frame, no path can confirm or refute the looks. */
    private AppearanceValidation validation(Hypothesis looks, double trust) {
        return motion.outrunsFrames()
                ? new AppearanceValidation(looks.occupancy(), List.of(), List.of(), trust)
                : new AppearanceValidation(looks.occupancy(), looks.encounters(), looks.jumps(), trust);
    }

    private Assessed validated(Hypothesis looks, Identities identities, AppearanceValidation validation) {
        return assessed(looks, validation.weighed(evidenceOfLooks(looks, identities), evidenceOfPaths(looks)));
    }

    private Assessed assessed(Hypothesis hypothesis, Evidence found) {
        Evidence evidence = HuddleConfidence.of(found, hypothesis.occupancy(), footage.rate());
        AccuracyEstimate estimate = new AccuracyEstimate(hypothesis.occupancy(), body, evidence);
        return new Assessed(hypothesis, evidence, estimate, estimate.estimatedAccuracy());
    }

    private Hypothesis readByLooks(Identities identities, Progress progress) {
        return read(
                identities,
                continuity -> new SwapCorrection(continuity, identities, footage.rate()).untangle(),
                checkpoints.within("looks"),
                progress);
    }

    private Hypothesis readByPaths(Identities identities, Progress progress) {
        return read(identities, MotionOnlyLinking::follow, checkpoints.within("paths"), progress);
    }

    private Hypothesis read(
            Identities identities, Consumer<Continuity> naming, FitCheckpoints fits, Progress progress) {
        Occupancy occupancy = new Occupancy(Timeline.of(fragments, identities.animals(), identities.identity()));
        Templates portraits = Templates.of(source, occupancy, headings, body);
        GapSearch.route(occupancy, motion);
        HuddlePlacement.place(occupancy, body);
        new Vacancies(occupancy, motion).fill();
        Poses poses = Poses.seen(occupancy, headings);
        new CrossingResolver(source, occupancy, poses, portraits, motion).resolve(fits, progress);
        Continuity continuity = new Continuity(occupancy, poses, motion, headings.isReliable());
        naming.accept(continuity);
        GapClosing closing = new GapClosing(occupancy, poses, body);
        closing.joinPieces();
        closing.bridge(motion, footage.rate(), footage::isSearched);
        return new Hypothesis(
                occupancy, poses, portraits, Encounter.all(continuity), Jump.all(occupancy, poses, motion));
    }

    private Tracking tracking(Assessed assessed) {
        return tracking(assessed, assessed.accuracy);
    }

    private Tracking tracking(Assessed assessed, double accuracy) {
        Hypothesis hypothesis = assessed.hypothesis;
        Trajectories trajectories = trajectories(hypothesis.occupancy(), hypothesis.poses());
        trajectories.probability().bits().copy(assessed.evidence.probability().bits(), 0, 0, trajectories.size());
        return new Tracking(
                trajectories,
                strays(trajectories),
                OptionalDouble.of(accuracy),
                fractionFound(trajectories),
                bodyLength(),
                assessed.estimate.doubts(),
                hypothesis.portraits().pictures(),
                QualityReport.NONE.noting(notices(hypothesis)));
    }

    private static List<String> notices(Hypothesis hypothesis) {
        long jumps = hypothesis.jumps().stream().filter(Jump::betweenFragments).count();
        return jumps == 0
                ? List.of()
                : List.of("An animal jumps faster than seems possible in " + jumps + " of the doubtful moments.");
    }

    private Trajectories trajectories(Occupancy occupancy, Poses poses) {
        Trajectories trajectories = Trajectories.empty(occupancy.frames(), occupancy.animals(), AXIS_POINTS);

        occupancy.forEachCell((frame, animal) -> {
            int cell = occupancy.cell(frame, animal);
            if (!poses.isKnown(cell)) {
                return;
            }
            int blob = occupancy.blob(frame, animal);
            boolean seen = occupancy.isAlone(frame, animal);
            int at = trajectories.at(frame, animal);
            trajectories.x().set(at, footage.fullX(frame, poses.x().get(cell)));
            trajectories.y().set(at, footage.fullY(frame, poses.y().get(cell)));
            trajectories.heading().set(at, (float)
                    Math.IEEEremainder(poses.angle().get(cell), 2 * Math.PI));
            if (blob != Occupancy.NONE) {
                trajectories
                        .midlines()
                        .set(
                                at,
                                poses.axis(cell, body)
                                        .mapped((float) footage.scaleX(), (float) footage.scaleY(), 0, 0));
            }
            trajectories.area().set(at, seen ? fullArea(blob) : Float.NaN);
            trajectories.source().set(at, seen ? Trajectories.SEEN : Trajectories.INFERRED);
            trajectories.fragment().set(at, blob == Occupancy.NONE ? Occupancy.NONE : fragments.of(blob));
        });
        return trajectories;
    }

    /** The blobs of individual fragments that hold no position. */
    private Strays strays(Trajectories trajectories) {
        Strays.Builder strays = new Strays.Builder();
        BlobTable table = fragments.table();
        int[] lastHeld = new int[fragments.count()];
        Arrays.fill(lastHeld, -1);
        for (int frame : table.frames().toArray()) {
            for (int animal = 0; animal < trajectories.animals(); animal++) {
                int at = trajectories.at(frame, animal);
                if (trajectories.fragment().get(at) != Occupancy.NONE) {
                    lastHeld[trajectories.fragment().get(at)] = frame;
                }
            }
            for (int blob = table.firstBlob(frame); blob < table.firstBlob(frame + 1); blob++) {
                int fragment = fragments.of(blob);
                if (lastHeld[fragment] != frame && fragments.kind(fragment) == Kind.INDIVIDUAL) {
                    strays.add(
                            frame,
                            fragment,
                            footage.fullX(frame, table.x(blob)),
                            footage.fullY(frame, table.y(blob)),
                            fullArea(blob));
                }
            }
        }
        return strays.build();
    }

    private float fullArea(int blob) {
        return (float) (fragments.table().area(blob) * footage.scaleX() * footage.scaleY());
    }

    private double fractionFound(Trajectories trajectories) {
        return trajectories.found() / ((double) footage.tracked().cardinality() * trajectories.animals());
    }

    private double bodyLength() {
        return body.length() * Math.sqrt(footage.scaleX() * footage.scaleY());
    }
}
