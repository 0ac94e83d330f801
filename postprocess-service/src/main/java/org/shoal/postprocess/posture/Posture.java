package org.shoal.postprocess.posture;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.shoal.model.Progress;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.fragment.Fragments;
import org.shoal.model.image.GreyImage;
import org.shoal.model.math.Statistics;
import org.shoal.model.posture.Line;
import org.shoal.model.posture.Midlines;
import org.shoal.model.posture.Spine;
import org.shoal.model.posture.SpineBlocks;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.postprocess.tracks.SegmentedFrames;
import org.shoal.settings.PostureSettings;

/** Gives a result its headings and midlines. The front is learnt from all arenas together. */
public final class Posture {

    /** The shape model and the head-tail classifier are learnt from about this many images. */
    private static final int SAMPLED_IMAGES = 4000;

    /** Those come from at most this many blocks. */
    private static final int SAMPLED_BLOCKS = 32;

    /** A notice says so if more than this share of the positions have no heading. */
    private static final double MAX_UNKNOWN_SHARE = 0.1;

    /** A heading runs to the nose from this point of the trunk, so that a beating tail does not swing it. */
    private static final int HIP_POINT = 7;

    /** The spines are gone through for the axes, twice for the looks of a front, and for the midlines. */
    private static final int PASSES = 4;

    private final SpineSource spines;
    private final Trajectories fitted;
    private final SegmentedFrames frames;
    private final Trajectories posed;
    private final List<ShapeModel.Sample> samples;
    private final ShapeModel physique;
    private final Progress progress;
    private final AtomicInteger blocksDone = new AtomicInteger();

    private Posture(SpineSource spines, SegmentedFrames frames, int points, Progress progress) {
        this.progress = progress;
        this.spines = spines;
        this.fitted = spines.all();
        this.frames = frames;
        this.posed = fitted.posed(fitted.heading().copy(), Midlines.empty(fitted.size(), points));
        double shown = fitted.found()
                * Math.min(1, (double) SAMPLED_BLOCKS / spines.video().blockCount());
        Queue<ShapeModel.Sample> drawn = new ConcurrentLinkedQueue<>();
        spines.forEach(SAMPLED_BLOCKS, () -> {}, (at, spine, area) -> {
            if (Math.floorMod(HashCommon.mix(inOrderOfTime(at)), 1 + (int) (shown / SAMPLED_IMAGES)) == 0) {
                drawn.add(new ShapeModel.Sample(at, spine, area));
            }
        });
        List<ShapeModel.Sample> all = drawn.stream()
                .sorted(Comparator.comparingInt(one -> inOrderOfTime(one.at())))
                .toList();
        ShapeModel build = ShapeModel.of(all);
        this.physique = build;
        this.samples =
                all.stream().filter(one -> build.fits(one.spine(), one.area())).toList();
    }

    /** @param tracking as the {@link Postprocessor} leaves it: its headings point to the heavy end, and its midlines are axes */
    public static Tracking of(
            Tracking tracking,
            SpineBlocks video,
            Fragments fragments,
            SegmentedFrames frames,
            PostureSettings settings,
            Progress progress) {
        Posture posture = new Posture(
                new SpineSource(video, fragments, tracking.trajectories()), frames, settings.points(), progress);
        Trajectories posed = posture.posed;
        HeadTailAssignment fronts = posture.fronts(tracking);
        posture.draw(fronts);
        IntStream.range(0, posed.animals())
                .filter(settings::turns)
                .forEach(animal ->
                        IntStream.range(0, posed.frames()).forEach(frame -> posed.turn(posed.at(frame, animal))));
        List<GreyImage> portraits = IntStream.range(0, tracking.portraits().size())
                .mapToObj(animal -> posture.facingRight(tracking.portraits().get(animal), animal))
                .toList();
        return tracking.posed(posed, portraits).appraised(tracking.appraisal().noting(posture.notices()), 1);
    }

    /** Leaves the direction of each axis in the headings. */
    private HeadTailAssignment fronts(Tracking tracking) {
        FloatColumn angle = posed.heading();
        if (physique.isRound()) {
            return new HeadTailAssignment(new FloatColumn(angle.size(), 0));
        }
        forEachFitting((at, spine, area) ->
                angle.set(at, (float) full(spine.trunk()).direction(Spine.POINTS - 1, 0)));
        return HeadTailAssignment.settle(
                Axes.of(fitted, angle, tracking.tracklets(), tracking.bodyLength(), frames.rate()), samples, look -> {
                    FloatColumn logOdds = new FloatColumn(angle.size(), 0);
                    forEachFitting((at, spine, area) -> logOdds.set(at, (float) look.logOdds(spine)));
                    return logOdds;
                });
    }

    private void draw(HeadTailAssignment fronts) {
        FloatColumn heading = posed.heading();
        posed.forEachFound(at -> {
            if (!fronts.isKnown(at)) {
                heading.set(at, Float.NaN);
            } else if (!fronts.leads(at)) {
                posed.turn(at);
            }
        });
        int points = posed.midlines().points();
        if (physique.isRound()) {
            return;
        }
        forEachFitting((at, spine, area) -> {
            if (fronts.isKnown(at)) {
                heading.set(at, (float)
                        full(physique.trunk(spine, fronts.leads(at))).direction(HIP_POINT, 0));
            }
            if (points > 0) {
                physique.midline(spine, area, fronts.leads(at), points)
                        .ifPresent(line -> posed.midlines().set(at, full(line)));
            }
        });
        IntStream.range(0, posed.animals()).parallel().forEach(new FittedLines(fitted, posed)::draw);
    }

    private void forEachFitting(SpineSource.Visitor visitor) {
        Runnable report = () -> progress.report(
                "Tracing midlines",
                blocksDone.incrementAndGet(),
                (long) PASSES * spines.video().blockCount());
        spines.forEach(Integer.MAX_VALUE, report, (at, spine, area) -> {
            if (physique.fits(spine, area)) {
                visitor.visit(at, spine, area);
            }
        });
    }

    private int inOrderOfTime(int at) {
        return fitted.frameOf(at) * fitted.animals() + fitted.animalOf(at);
    }

    private Line full(Line line) {
        return line.mapped((float) frames.scaleX(), (float) frames.scaleY(), 0, 0);
    }

    /** A portrait has its heavy end to the right. */
    private GreyImage facingRight(GreyImage portrait, int animal) {
        double agreement = Statistics.spread(posed.frames(), SAMPLED_IMAGES / 10)
                .map(frame -> posed.at(frame, animal))
                .mapToDouble(at ->
                        Math.cos(posed.heading().get(at) - fitted.heading().get(at)))
                .filter(Double::isFinite)
                .sum();
        return agreement >= 0
                ? portrait
                : new GreyImage(
                        portrait.width(),
                        portrait.height(),
                        ByteArrays.reverse(portrait.pixels().clone()));
    }

    private List<String> notices() {
        long found = posed.found();
        long unknown = posed.count(at -> Float.isNaN(posed.heading().get(at)));
        if (unknown <= MAX_UNKNOWN_SHARE * found) {
            return List.of();
        }
        return List.of(
                physique.isRound()
                        ? "The animals are round, so they have no heading and no midline."
                        : Math.round(100.0 * unknown / found)
                                + " % of the positions have no heading: neither the animal's appearance nor its movement shows which end is its front. A midline there may start at either end.");
    }
}
