package org.shoal.postprocess.verdict;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.model.arena.Arena;
import org.shoal.model.arena.Compartment;
import org.shoal.model.arena.Outline;
import org.shoal.model.conditions.Condition;
import org.shoal.model.conditions.Conditions;
import org.shoal.model.evidence.FrameEvidence;
import org.shoal.model.evidence.RegionProperties;
import org.shoal.model.region.Region.Point;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.settings.Settings;
import org.shoal.video.FrameRate;

/** A sound result and its evidence, in which each animal circles in an arena of its own or in one shared by all. Tests then spoil it. */
final class SyntheticResult {
    static final int FRAMES = 1500;
    static final int STEP = 10;
    static final int LAG = 30;
    static final double BODY_LENGTH = 40;

    private static final int SPACING = 200;

    private final int arenas;
    private final int perArena;
    private final Trajectories tracks;
    private final List<Optional<RegionProperties>> blobs = new ArrayList<>();
    private final Map<Integer, List<RegionProperties>> patches = new HashMap<>();
    private final Map<Integer, List<RegionProperties>> strays = new HashMap<>();
    private final Int2ObjectMap<Condition> conditions = new Int2ObjectOpenHashMap<>();
    private List<Doubt> doubts = List.of();
    private double estimate = 1;
    private String settings = "";
    private boolean hasEvidence = true;

    SyntheticResult(int arenas, int perArena) {
        this.arenas = arenas;
        this.perArena = perArena;
        tracks = Trajectories.empty(FRAMES, arenas * perArena);
        blobs.addAll(Collections.nCopies(FRAMES * tracks.animals(), Optional.empty()));
        IntStream.range(0, tracks.animals()).forEach(animal -> on(animal, 0, FRAMES, frame -> walker(frame, animal)));
    }

    static RegionProperties walker(int frame, int animal) {
        return body(SPACING * (animal + 0.5) + 60 * Math.cos(frame / 25.0), 100 + 60 * Math.sin(frame / 25.0), 1);
    }

    static RegionProperties body(double x, double y, double changed) {
        return new RegionProperties(x, y, 300, BODY_LENGTH, 9, 120, 0.95, 0.02, changed);
    }

    /** The same region with other looks. */
    static RegionProperties shaped(
            RegionProperties at, double area, double length, double thickness, double contrast, double tightness) {
        return new RegionProperties(
                at.x(), at.y(), area, length, thickness, contrast, tightness, at.offCentre(), at.changed());
    }

    /** Puts a track on a blob. */
    SyntheticResult on(int animal, int start, int end, IntFunction<RegionProperties> blob) {
        for (int frame = start; frame < end; frame++) {
            int at = tracks.at(frame, animal);
            RegionProperties own = blob.apply(frame);
            tracks.x().set(at, (float) own.x());
            tracks.y().set(at, (float) own.y());
            tracks.area().set(at, (float) own.area());
            tracks.source().set(at, Trajectories.SEEN);
            blobs.set(at, Optional.of(own));
        }
        return this;
    }

    /** Keeps a track, but takes its blob away. */
    SyntheticResult unseen(int animal, int start, int end) {
        IntStream.range(start, end).forEach(frame -> blobs.set(tracks.at(frame, animal), Optional.empty()));
        return this;
    }

    SyntheticResult missing(int animal, int start, int end) {
        IntStream.range(start, end)
                .forEach(frame -> tracks.source().set(tracks.at(frame, animal), Trajectories.MISSING));
        return unseen(animal, start, end);
    }

    /** The animal shrinks before it is missing, and grows after. */
    SyntheticResult hidden(int animal, int start, int end) {
        return on(
                        animal,
                        Math.max(0, start - 2),
                        Math.min(FRAMES, end + 2),
                        frame -> shaped(walker(frame, animal), 160, 25, 9, 120, 0.95))
                .missing(animal, start, end);
    }

    /** Something changes where there is no blob. */
    SyntheticResult moving(int start, int end, IntFunction<RegionProperties> patch) {
        IntStream.range(start, end)
                .forEach(frame -> patches.computeIfAbsent(frame, none -> new ArrayList<>())
                        .add(patch.apply(frame)));
        return this;
    }

    /** A blob has no track. */
    SyntheticResult stray(IntFunction<RegionProperties> blob) {
        IntStream.range(0, FRAMES).forEach(frame -> strays.put(frame, List.of(blob.apply(frame))));
        return this;
    }

    SyntheticResult during(int start, int end, Condition condition) {
        IntStream.range(start, end).forEach(frame -> conditions.put(frame, condition));
        return this;
    }

    SyntheticResult estimated(double accuracy, Doubt doubt) {
        estimate = accuracy;
        doubts = List.of(doubt);
        return this;
    }

    SyntheticResult given(String toml) {
        settings = toml;
        return this;
    }

    SyntheticResult withoutEvidence() {
        hasEvidence = false;
        return this;
    }

    Tracking judged() {
        BitSet all = new BitSet();
        all.set(0, FRAMES);
        List<Compartment> parts =
                IntStream.range(0, arenas).mapToObj(this::compartment).toList();
        QualityAssessment.Judged judged = QualityAssessment.judge(
                Settings.parse(settings),
                new SegmentedFrames(1, 1, new FrameRate(30), all, new Conditions(FRAMES, conditions)),
                Optional.of(evidence()).filter(evidence -> hasEvidence),
                parts,
                IntStream.range(0, arenas).mapToObj(this::result).toList());
        return new Tracking(
                tracks,
                Strays.NONE,
                judged.results().get(0).estimatedAccuracy(),
                1,
                BODY_LENGTH,
                doubts,
                List.of(),
                judged.results().stream().map(Tracking::appraisal).reduce(judged.shared(), QualityReport::and));
    }

    private List<FrameEvidence> evidence() {
        return IntStream.iterate(0, frame -> frame < FRAMES, frame -> frame + STEP)
                .mapToObj(frame -> new FrameEvidence(
                        frame,
                        Math.max(0, frame - LAG),
                        Stream.concat(
                                        IntStream.range(0, tracks.animals())
                                                .mapToObj(animal -> blobs.get(tracks.at(frame, animal)))
                                                .flatMap(Optional::stream),
                                        strays.getOrDefault(frame, List.of()).stream())
                                .toList(),
                        patches.getOrDefault(frame, List.of())))
                .toList();
    }

    private Compartment compartment(int index) {
        int width = SPACING * perArena;
        List<Point> outline = Outline.moved(Arena.whole(width, SPACING).outline(), width * index, 0);
        return new Compartment(
                new Arena("well " + index, outline, OptionalInt.of(perArena)), null, null, null, index * perArena);
    }

    private Tracking result(int index) {
        Trajectories own = Trajectories.empty(FRAMES, perArena);
        for (int at = 0; at < own.x().size(); at++) {
            own.copy(tracks, tracks.at(own.frameOf(at), index * perArena + own.animalOf(at)), at);
        }
        return new Tracking(
                own, Strays.NONE, OptionalDouble.of(estimate), 1, BODY_LENGTH, doubts, List.of(), QualityReport.NONE);
    }
}
