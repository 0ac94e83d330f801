package org.shoal.postprocess.bodies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobBlock;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.crop.Contrast;
import org.shoal.model.image.Mask;
import org.shoal.model.motion.MotionModel;
import org.shoal.postprocess.bodies.BodyFit.Fit;
import org.shoal.postprocess.bodies.Forecast.Expected;
import org.shoal.postprocess.gaps.Occupancy;

/**
 * Places each animal inside the crossings that it passes through, from the blobs' pixels.
 *
 * <p>A pass forwards follows the bodies into each crossing, fitting their portraits frame by frame. A pass backwards
 * does the same from the other side, and each blob keeps the better fit. Which body is whose is left to {@link
 * SwapCorrection}.
 */
public final class CrossingResolver {
    /** A fit that is this much worse than that of the frame before has probably lost a body. */
    private static final double LOST_FACTOR = 1.3;

    private static final double LOST_NATS = 3;

    /** In a heap of more animals than this, the fit costs more than it can tell, and each is put at the heap's centre. */
    private static final int MAX_BODIES = 16;

    /** The centre of a bent body may lie this many body lengths outside its blob. */
    private static final double MAX_OFF_BLOB_BODY_LENGTHS = 0.1;

    /** Fewer bodies are fitted again sooner than they are stored. */
    private static final int MIN_KEPT_BODIES = 500;

    private final BlobSource source;
    private final Occupancy occupancy;
    private final Poses poses;
    private final Body body;
    private final MotionModel motion;
    private final int step;
    private final Grid[] templates;
    private final int[] signs;

    /** For each cell in a crossing, its share of its blob's mismatch. */
    private final FloatColumn mismatch;

    public CrossingResolver(
            BlobSource source, Occupancy occupancy, Poses poses, Templates portraits, MotionModel motion) {
        this.source = source;
        this.occupancy = occupancy;
        this.poses = poses;
        this.body = motion.body();
        this.motion = motion;
        Body smallest = body.resized(body.smallest());
        int cell = (int) Math.max(1, Math.round(Math.min(smallest.minor(), Math.sqrt(smallest.area() / 60))));
        step = cell;
        signs = portraits.signs();
        templates = Arrays.stream(portraits.images())
                .map(image -> Grid.of(image, portraits.geometry(), cell))
                .toArray(Grid[]::new);
        mismatch = new FloatColumn(occupancy.cells(), 0);
    }

    /** Fills in the poses of all animals that share their blob. */
    public void resolve(FitCheckpoints checkpoints, Progress progress) {
        int blocks = source.blockCount();
        for (int done = 0; done < 2 * blocks; done++) {
            Forecast forecast = new Forecast(occupancy, poses, motion, done < blocks ? 1 : -1);
            int index = done < blocks ? done : 2 * blocks - 1 - done;
            int[] shared = IntStream.range(source.firstBlob(index), source.firstBlob(index + 1))
                    .filter(occupancy::needsFit)
                    .toArray();
            if (shared.length > 0) {
                resolve(index, shared, forecast, checkpoints.within(String.valueOf(done)));
            }
            progress.report("Placing animals in crossings", done, 2L * blocks);
        }
        progress.report("Placing animals in crossings", 2L * blocks, 2L * blocks);
    }

    /** One pass over one block, whose {@code shared} blobs need a fit. */
    private void resolve(int index, int[] shared, Forecast forecast, FitCheckpoints checkpoints) {
        int[] cells = occupancy.cellsIn(shared);
        // Another build may put other animals into these blobs, and must not take up the fits.
        String name = Integer.toHexString(31 * Arrays.hashCode(shared) + Arrays.hashCode(cells));
        List<FloatColumn> columns = List.of(poses.x(), poses.y(), poses.angle(), poses.bend(), mismatch);
        int count = columns.size() * cells.length;
        Optional<FloatColumn> kept = checkpoints.find(name).filter(values -> values.size() == count);
        if (kept.isPresent()) {
            for (int value = 0; value < count; value++) {
                columns.get(value / cells.length)
                        .set(cells[value % cells.length], kept.get().get(value));
            }
            return;
        }
        BlobBlock block = source.block(index);
        int first = source.firstBlob(index);
        SharedBlobs.inRuns(occupancy, block.shapes(), forecast.direction()).parallelStream()
                .forEach(
                        run -> run.forEach(one -> place(forecast, one.frame(), one.blob(), block, one.blob() - first)));
        if (cells.length >= MIN_KEPT_BODIES) {
            FloatColumn.Builder values = new FloatColumn.Builder();
            columns.forEach(column -> Arrays.stream(cells).forEach(cell -> values.add(column.get(cell))));
            checkpoints.keep(name, values.build());
        }
    }

    private void place(Forecast forecast, int frame, int blob, BlobBlock block, int blobInBlock) {
        int[] occupants = IntStream.range(0, occupancy.animals())
                .filter(animal -> occupancy.blob(frame, animal) == blob)
                .toArray();
        Mask mask = block.shapes().mask(blobInBlock);
        Contrast contrast = Contrast.of(block.patch(blobInBlock), source.background());
        Map<Integer, List<Integer>> bySign =
                Arrays.stream(occupants).boxed().collect(Collectors.groupingBy(animal -> signs[animal]));
        if (bySign.size() == 2 && !bySign.containsKey(0)) {
            // A dark animal explains no light pixel, so each kind is fitted to its own.
            bySign.forEach((sign, alike) -> place(
                    forecast,
                    frame,
                    blob,
                    mask,
                    contrast,
                    alike.stream().mapToInt(animal -> animal).toArray(),
                    sign));
        } else {
            place(forecast, frame, blob, mask, contrast, occupants, 0);
        }
    }

    private void place(
            Forecast forecast, int frame, int blob, Mask mask, Contrast contrast, int[] occupants, int sign) {
        BlobTable table = occupancy.fragments().table();
        Pose[] start = new Pose[occupants.length];
        Arrays.fill(start, new Pose(table.x(blob), table.y(blob), table.angle(blob), 0));
        if (occupants.length > MAX_BODIES) {
            store(frame, occupants, new Fit(start, 0), mask);
            return;
        }
        List<Expected> expected = forecast.in(frame, mask, occupants, animal -> sign == 0 || signs[animal] == sign);
        int[] owners = Forecast.owners(expected, occupants);
        double usual = 0;
        for (int i = 0; i < expected.size(); i++) {
            start[i] = expected.get(i).pose();
            usual += mismatch.get(
                    occupancy.cell(frame - forecast.direction(), expected.get(i).animal()));
        }
        Grid pixels = Grid.of(contrast, sign, step, (int)
                Math.ceil(body.resized(body.largest()).major() / step));
        Grid[] bodies =
                Arrays.stream(owners).mapToObj(animal -> templates[animal]).toArray(Grid[]::new);
        BodyFit fitter = new BodyFit(new Overlay(pixels, bodies, body.major()), body);
        Fit fit = fitter.from(start, expected.size());
        if (forecast.direction() < 0) {
            Fit forwards = stored(frame, owners, start);
            fit = forwards.mismatch() + BodyFit.REARRANGEMENT_NATS / 2 < fit.mismatch() ? forwards : fit;
        }
        if (fit.mismatch() > LOST_FACTOR * usual + LOST_NATS * owners.length || expected.size() < owners.length) {
            fit = fitter.rearranged(fit);
        }
        store(frame, owners, fit, mask);
    }

    /** The fit of the pass before, with its poses in the order of the nearest expected ones. */
    private Fit stored(int frame, int[] owners, Pose[] expected) {
        List<Pose> left = new ArrayList<>();
        double total = 0;
        for (int animal : owners) {
            left.add(poses.get(occupancy.cell(frame, animal)));
            total += mismatch.get(occupancy.cell(frame, animal));
        }
        Pose[] ordered = new Pose[owners.length];
        for (int i = 0; i < ordered.length; i++) {
            Pose wanted = expected[i];
            ordered[i] = left.stream()
                    .min(Comparator.comparingDouble(pose ->
                            pose.distance(wanted) + body.major() * Math.abs(Pose.turn(pose.angle(), wanted.angle()))))
                    .orElseThrow();
            left.remove(ordered[i]);
        }
        return new Fit(ordered, total);
    }

    /** A body that the others leave nothing to explain drifts off the blob, and is brought back to its edge. */
    private void store(int frame, int[] owners, Fit fit, Mask blob) {
        for (int i = 0; i < owners.length; i++) {
            poses.set(
                    occupancy.cell(frame, owners[i]),
                    fit.poses()[i].within(blob, MAX_OFF_BLOB_BODY_LENGTHS * body.length()));
            mismatch.set(occupancy.cell(frame, owners[i]), (float) (fit.mismatch() / owners.length));
        }
    }
}
