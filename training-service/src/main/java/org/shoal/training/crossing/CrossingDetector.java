package org.shoal.training.crossing;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Body;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.column.IntColumn;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.Cropper;
import org.shoal.model.crop.Crops;
import org.shoal.network.graph.Architecture;
import org.shoal.network.graph.Batch;
import org.shoal.network.graph.Layer;
import org.shoal.network.graph.Loss;
import org.shoal.network.graph.Network;

/**
 * The deep crossing detector: learns from sure singles and sure crossings, and labels the blobs that are neither.
 *
 * <p>It is smaller than the paper's, and its batches hold as many crossings as singles in place of a weighted loss.
 */
public final class CrossingDetector {
    private static final int CROP_WIDTH = 32;
    private static final int CROP_HEIGHT = 16;
    private static final int FILTER_COUNT = 8;
    private static final int BATCH_SIZE = 64;
    private static final int BATCHES_PER_ROUND = 40;
    private static final int MAX_ROUNDS = 8;
    private static final double LEARNING_RATE = 0.005;

    /** Every tenth example is held out. */
    private static final int HELD_OUT = 10;

    private static final double GOOD_ACCURACY = 0.99;

    /** A detector that does worse than this on sure examples is no better than the area rule. */
    private static final double MIN_ACCURACY = 0.85;

    private static final int CROPS_AT_ONCE = 32_768;

    private final Cropper cropper;
    private final long seed;

    /**
     * @param logOdds for each unsure blob, that it is a crossing
     * @param accuracy on the held-out examples, with both classes counting the same
     */
    public record Labels(FloatColumn logOdds, double accuracy) {}

    public CrossingDetector(BlobSource source, BlobTable table, Body body, long seed) {
        double scale = Math.max(6.5 * body.major() / CROP_WIDTH, 6.5 * body.minor() / CROP_HEIGHT);
        this.cropper = new Cropper(
                source,
                table,
                new CropGeometry(CROP_WIDTH, CROP_HEIGHT, scale, source.hasColour()),
                table::angle,
                blob -> body.zoom(table, blob));
        this.seed = seed;
    }

    /** Each list of blobs ascends. Empty if training diverges or does not learn. */
    public Optional<Labels> label(int[] singles, int[] crossings, IntColumn unsure, Progress progress) {
        Crops[] examples = {cropper.cut(singles), cropper.cut(crossings)};
        Architecture architecture = Architecture.compact(cropper.geometry(), FILTER_COUNT, new Layer.Dense(2, false));
        try (Network network = new Network(architecture, Loss.CROSS_ENTROPY, seed)) {
            Random random = new Random(seed);
            double accuracy = 0;
            for (int round = 0; round < MAX_ROUNDS && (round < 2 || accuracy < GOOD_ACCURACY); round++) {
                for (int step = round * BATCHES_PER_ROUND; step < (round + 1) * BATCHES_PER_ROUND; step++) {
                    progress.report("Training the crossing detector", step, MAX_ROUNDS * BATCHES_PER_ROUND);
                    if (!Float.isFinite(network.train(batch(examples, random), step, LEARNING_RATE))) {
                        return Optional.empty();
                    }
                }
                accuracy = (accuracy(network, examples[0], false) + accuracy(network, examples[1], true)) / 2;
            }
            progress.report(
                    "Training the crossing detector", MAX_ROUNDS * BATCHES_PER_ROUND, MAX_ROUNDS * BATCHES_PER_ROUND);
            return accuracy < MIN_ACCURACY
                    ? Optional.empty()
                    : Optional.of(new Labels(logOdds(network, unsure, progress), accuracy));
        }
    }

    /** Each image is mirrored at random along either axis: a crossing has no right way up. */
    private static Batch batch(Crops[] examples, Random random) {
        int channels = examples[0].geometry().channels();
        float[] images = new float[BATCH_SIZE * CROP_WIDTH * CROP_HEIGHT * channels];
        float[] targets = new float[BATCH_SIZE * 2];
        float[] image = new float[CROP_WIDTH * CROP_HEIGHT];
        for (int i = 0; i < BATCH_SIZE; i++) {
            Crops crops = examples[i % 2];
            int crop = random.nextInt(crops.count());

            // The sides are powers of two, so flipping all bits of a coordinate mirrors it.
            int mirror = (random.nextBoolean() ? CROP_WIDTH - 1 : 0)
                    | (random.nextBoolean() ? (CROP_HEIGHT - 1) * CROP_WIDTH : 0);
            for (int channel = 0; channel < channels; channel++) {
                crops.input(crop % HELD_OUT == HELD_OUT - 1 ? crop - 1 : crop, channel, image);
                for (int pixel = 0; pixel < image.length; pixel++) {
                    images[(i * image.length + pixel) * channels + channel] = image[pixel ^ mirror];
                }
            }
            targets[2 * i + i % 2] = 1f / BATCH_SIZE;
        }
        return new Batch(BATCH_SIZE, images, targets);
    }

    private static double accuracy(Network network, Crops crops, boolean crossing) {
        int[] heldOut = IntStream.range(0, crops.count())
                .filter(crop -> crop % HELD_OUT == HELD_OUT - 1)
                .toArray();
        return Arrays.stream(network.infer(crops.select(heldOut)))
                .mapToInt(logits -> logits[1] > logits[0] == crossing ? 1 : 0)
                .average()
                .orElse(0);
    }

    private FloatColumn logOdds(Network network, IntColumn unsure, Progress progress) {
        FloatColumn logOdds = FloatColumn.unknown(unsure.size());
        for (int from = 0; from < unsure.size(); from += CROPS_AT_ONCE) {
            int to = Math.min(unsure.size(), from + CROPS_AT_ONCE);
            float[][] logits = network.infer(cropper.cut(unsure.read(from, to - from)));
            for (int i = 0; i < logits.length; i++) {
                logOdds.set(from + i, logits[i][1] - logits[i][0]);
            }
            progress.report("Labelling crossings", to, unsure.size());
        }
        return logOdds;
    }
}
