package org.shoal.training.contrastive;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.shoal.model.crop.Bilinear;
import org.shoal.model.crop.CropGeometry;
import org.shoal.model.identity.Timeline;
import org.shoal.model.math.Groups;
import org.shoal.network.graph.Batch;

/**
 * Draws contrastive batches: a few frames, two images of each animal in them, and all that is known of every pair.
 *
 * <p>Images of one fragment are one animal, and those of fragments that coexist are not. Where both fragments have a
 * confident identity, that decides.
 */
final class Batches {
    static final int BATCH_SIZE = 128;

    /** Jitter keeps the network off cues that last for a fragment but not for an animal, such as its depth. */
    private static final float SCALE_JITTER = 0.02f;

    private static final float SHIFT_JITTER = 0.25f;

    private final TrainingSample sample;
    private final boolean bothTurns;
    private final int[] labels;
    private final Groups membersOfLabel;

    /**
     * @param bothTurns whether crops may be the wrong way round, so that the network must learn both
     * @param labels each member's confident identity, or none
     */
    Batches(TrainingSample sample, boolean bothTurns, int[] labels) {
        this.sample = sample;
        this.bothTurns = bothTurns;
        this.labels = labels;
        int[] labelled = IntStream.range(0, labels.length)
                .filter(member -> labels[member] != Timeline.NONE)
                .toArray();
        int[] keys = Arrays.stream(labelled).map(member -> labels[member]).toArray();
        membersOfLabel = new Groups(Arrays.stream(keys).max().orElse(0) + 1, keys, i -> labelled[i]);
    }

    Batch draw(Random random) {
        int[] members = new int[BATCH_SIZE];
        int filled = 0;
        while (filled < BATCH_SIZE) {
            int[] group = IntArrays.shuffle(sample.groups()[random.nextInt(sample.groups().length)].clone(), random);
            for (int i = 0; i < group.length && filled < BATCH_SIZE; i++) {
                members[filled++] = group[i];
                members[filled++] = partner(group[i], random);
            }
        }
        CropGeometry crop = sample.crops().geometry();
        float[] images = new float[BATCH_SIZE * crop.values()];
        float[] image = new float[crop.pixels()];
        for (int i = 0; i < BATCH_SIZE; i++) {
            int[] crops = sample.cropsOf(members[i]);
            jitter(crops[random.nextInt(crops.length)], image, images, i * crop.values(), random);
        }
        return new Batch(BATCH_SIZE, images, targets(members));
    }

    /** With many animals a batch holds one frame, so fragments of one identity meet only if they are brought together. */
    private int partner(int member, Random random) {
        int label = labels[member];
        return label == Timeline.NONE || random.nextBoolean()
                ? member
                : membersOfLabel.get(label, random.nextInt(membersOfLabel.size(label)));
    }

    private float[] targets(int[] members) {
        float[] targets = new float[BATCH_SIZE * BATCH_SIZE];
        for (int i = 0; i < BATCH_SIZE; i++) {
            int positives = 0;
            for (int j = 0; j < BATCH_SIZE; j++) {
                targets[i * BATCH_SIZE + j] = i == j ? -1 : relation(members[i], members[j]);
                positives += targets[i * BATCH_SIZE + j] > 0 ? 1 : 0;
            }
            for (int j = i * BATCH_SIZE; j < (i + 1) * BATCH_SIZE; j++) {
                targets[j] = targets[j] > 0 ? 1f / (positives * BATCH_SIZE) : targets[j];
            }
        }
        return targets;
    }

    /** 1 for one animal, 0 for two, -1 if unknown or of no interest. */
    private int relation(int member, int other) {
        if (member == other) {
            return 1;
        }
        if (!sample.canMeet(member, other)) {
            return -1;
        }
        if (labels[member] != Timeline.NONE && labels[other] != Timeline.NONE) {
            return labels[member] == labels[other] ? 1 : 0;
        }
        return sample.fragments().coexist(sample.fragment(member), sample.fragment(other)) ? 0 : -1;
    }

    private void jitter(int index, float[] image, float[] target, int offset, Random random) {
        CropGeometry crop = sample.crops().geometry();
        float scale = (1 + SCALE_JITTER * (float) random.nextGaussian()) * (bothTurns && random.nextBoolean() ? -1 : 1);
        LightAugmentation light = LightAugmentation.draw(sample.contrast().isSteady(), random);
        float left = (crop.width() - 1) / 2f * (1 - scale) + SHIFT_JITTER * (float) random.nextGaussian();
        float top = (crop.height() - 1) / 2f * (1 - scale) + SHIFT_JITTER * (float) random.nextGaussian();
        int channels = crop.channels();
        for (int channel = 0; channel < channels; channel++) {
            sample.crops().input(index, channel, image);
            float[] moved = Bilinear.scaled(image, crop.width(), crop.height(), left, top, scale);
            light.apply(moved, crop.width());
            for (int pixel = 0; pixel < moved.length; pixel++) {
                target[offset + pixel * channels + channel] = moved[pixel];
            }
        }
    }
}
