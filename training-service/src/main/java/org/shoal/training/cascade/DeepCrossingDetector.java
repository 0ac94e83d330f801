package org.shoal.training.cascade;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.shoal.model.Progress;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.BlobTable;
import org.shoal.model.blob.Shapes;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.column.IntColumn;
import org.shoal.model.crop.CropContent;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.crop.DiagonalCropper;
import org.shoal.model.image.Mask;
import org.shoal.settings.NetworkSettings;

/** The paper's "Deep crossing detector": learns from sure singles and sure crossings, and labels all other blobs. */
public final class DeepCrossingDetector {
    private static final int IMAGE_SIZE = 40;
    private static final int IMAGES_AT_ONCE = 4096;
    private static final int CROSSING = 0;
    private static final int SINGLE = 1;

    private final BlobSource source;
    private final BlobTable table;
    private final NetworkSettings settings;
    private final long seed;

    /** @param logOdds for each unsure blob, that it is a crossing; empty if training diverged, so that area decides */
    public record Labels(Optional<FloatColumn> logOdds, Training training) {
        public List<String> warnings() {
            return switch (training.stop()) {
                case DIVERGED ->
                    List.of("The crossing detector diverged, so crossings were found by their area alone."
                            + " A lower cascade_crossing_learning_rate may help.");
                case EPOCH_LIMIT ->
                    List.of("The crossing detector was still learning when it reached cascade_crossing_max_epochs.");
                default -> List.of();
            };
        }
    }

    public DeepCrossingDetector(BlobSource source, BlobTable table, NetworkSettings settings, long seed) {
        this.source = source;
        this.table = table;
        this.settings = settings;
        this.seed = seed;
    }

    /** Each list of blobs ascends. {@code resumed} and {@code saver} are as in {@link Classifier#train}. */
    public Labels label(
            int[] singles,
            int[] crossings,
            IntColumn unsure,
            Optional<Snapshot> resumed,
            Consumer<Supplier<Snapshot>> saver,
            Progress progress) {
        CropGeometry geometry = geometry(crossings);
        DiagonalCropper cropper = new DiagonalCropper(source, table, geometry, CropContent.RAW);
        try (Classifier classifier = new Classifier(settings, geometry, 2, false, seed)) {
            Training training = classifier.train(
                    Examples.of(crossings, singles),
                    cropper,
                    resumed,
                    saver,
                    "Training the crossing detector",
                    progress);
            if (training.stop() == StopReason.DIVERGED) {
                return new Labels(Optional.empty(), training);
            }
            FloatColumn logOdds = FloatColumn.unknown(unsure.size());
            for (int from = 0; from < unsure.size(); from += IMAGES_AT_ONCE) {
                int to = Math.min(unsure.size(), from + IMAGES_AT_ONCE);
                float[][] activations = classifier.network().infer(cropper.cut(unsure.read(from, to - from)));
                for (int i = 0; i < activations.length; i++) {
                    logOdds.set(from + i, activations[i][CROSSING] - activations[i][SINGLE]);
                }
                progress.report("Labelling crossings", to, unsure.size());
            }
            return new Labels(Optional.of(logOdds), training);
        }
    }

    /** A square with the longest side of any sure crossing's bounding box, resized. */
    CropGeometry geometry(int[] crossings) {
        int side = 1;
        int next = 0;
        for (int block = 0; next < crossings.length; block++) {
            int end = source.firstBlob(block + 1);
            if (crossings[next] < end) {
                Shapes shapes = source.shapes(block);
                for (; next < crossings.length && crossings[next] < end; next++) {
                    Mask mask = shapes.mask(crossings[next] - source.firstBlob(block));
                    side = Math.max(side, Math.max(mask.right() - mask.left(), mask.bottom() - mask.top()));
                }
            }
        }
        return DiagonalCropper.resized(side, IMAGE_SIZE);
    }
}
