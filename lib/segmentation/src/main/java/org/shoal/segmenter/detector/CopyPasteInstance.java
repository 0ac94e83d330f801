package org.shoal.segmenter.detector;

import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.moment.StandardDeviation;
import org.shoal.model.image.Picture;
import org.shoal.segmenter.candidate.Candidate;
import org.shoal.settings.BackgroundSettings.Polarity;

/**
 * An animal cut from a sample, with the floor that it was on, to be pasted elsewhere.
 *
 * @param length of its body, in the network's pixels
 * @param darker whether it takes light from the floor, so that it is fainter on a darker one
 * @param rough whether that floor was too uneven to tell what of it shows through the body
 */
record CopyPasteInstance(Tile cover, Tile frame, Tile floor, float length, boolean darker, boolean rough) {
    /** Around the body, this share of its length comes along: its tail, its legs and its shadow. */
    private static final double MARGIN_BODY_LENGTHS = 0.3;

    private static final double ROUGH_FLOOR_DEVIATION = 10;
    private static final float DARK_OFFSET_LEVELS = 8;

    /** The share of the pastes that hide the floor. */
    private static final double OPAQUE_SHARE = 0.65;

    /** How much a pasted animal varies in size. */
    private static final double SIZE_DEVIATION = 0.1;

    /** How much it varies in length alone. */
    private static final double STRETCH_DEVIATION = 0.08;

    /** How much it varies in contrast. */
    private static final double CONTRAST_DEVIATION = 0.1;

    static CopyPasteInstance of(
            Candidate candidate, Picture frame, Picture floor, InputEncoding encoding, boolean byColour) {
        int shrink = encoding.model().shrink();
        float length = (float) (candidate.length() / shrink);
        Tile cover = Tile.covering(candidate.mask(), shrink, 2 + (int) (MARGIN_BODY_LENGTHS * length));
        Tile behind = encoding.tile(floor, cover.box());
        double unevenness = new StandardDeviation()
                .evaluate(IntStream.range(0, cover.grey().length)
                        .filter(at -> cover.grey()[at] > 0)
                        .mapToDouble(at -> behind.grey()[at])
                        .toArray());
        return new CopyPasteInstance(
                cover,
                encoding.tile(frame, cover.box()),
                behind,
                length,
                !byColour && candidate.polarity() == Polarity.DARKER,
                unevenness > ROUGH_FLOOR_DEVIATION);
    }

    /**
     * Draws the animal at any angle around a point of a tile, and returns what it covers of each pixel. Whether the floor
     * shows through a body, and whether a darker floor is shade or paint, is not known, so each paste chooses.
     */
    float[] paste(Tile target, float x, float y, Random random) {
        double angle = random.nextDouble(2 * Math.PI);
        double size = Math.exp(SIZE_DEVIATION * random.nextGaussian());
        float stretch = (float) Math.exp(STRETCH_DEVIATION * random.nextGaussian()) * (random.nextBoolean() ? 1 : -1);
        float cos = (float) (Math.cos(angle) / size);
        float sin = (float) (Math.sin(angle) / size);
        Brush brush = new Brush(
                (float) Math.exp(CONTRAST_DEVIATION * (random.nextGaussian() - 0.5)),
                rough || random.nextDouble() < OPAQUE_SHARE,
                (float) Math.pow(lightAt(target, x, y), Math.max(0, random.nextDouble(-1, 1))));
        int side = target.box().width();
        float[] covered = new float[target.grey().length];
        float middleX = (cover.box().width() - 1) / 2f;
        float middleY = (cover.box().height() - 1) / 2f;
        for (int at = 0; at < covered.length; at++) {
            int row = at / side;
            float across = ((at % side - x) * cos + (row - y) * sin) * stretch;
            float down = (row - y) * cos - (at % side - x) * sin;
            float fade = Math.min(1, Math.min(middleX - Math.abs(across), middleY - Math.abs(down)) / 2);
            if (fade > 0) {
                covered[at] = cover.at(0, middleX + across, middleY + down);
                draw(target, at, middleX + across, middleY + down, covered[at], fade, brush);
            }
        }
        return covered;
    }

    /** {@code light} is the factor on an opaque body's grey. */
    private record Brush(float contrast, boolean opaque, float light) {}

    private void draw(Tile target, int at, float x, float y, float covered, float fade, Brush brush) {
        float solid = brush.opaque ? covered * covered : 0;
        for (int channel = 0; channel < target.channels().length; channel++) {
            float below = target.channels()[channel][at];
            float seen = frame.at(channel, x, y);
            float behind = floor.at(channel, x, y);
            float through = (seen - behind)
                    * (darker && channel == 0 ? (below + DARK_OFFSET_LEVELS) / (behind + DARK_OFFSET_LEVELS) : 1);
            float over = (channel == 0 ? seen * brush.light : seen) - below;
            target.channels()[channel][at] =
                    Math.max(0, Math.min(255, below + fade * brush.contrast * (through + solid * (over - through))));
        }
    }

    /** The floor at a point of a tile, as a multiple of the one that the animal was on. */
    private float lightAt(Tile target, float x, float y) {
        return (around(target, x, y) + DARK_OFFSET_LEVELS)
                / (around(floor, floor.box().width() / 2f, floor.box().height() / 2f) + DARK_OFFSET_LEVELS);
    }

    private static float around(Tile tile, float x, float y) {
        float sum = 0;
        for (int near = 0; near < 9; near++) {
            int column = Math.max(0, Math.min(tile.box().width() - 1, (int) x + 2 * (near % 3 - 1)));
            int row = Math.max(0, Math.min(tile.box().height() - 1, (int) y + 2 * (near / 3 - 1)));
            sum += tile.grey()[row * tile.box().width() + column];
        }
        return sum / 9;
    }
}
