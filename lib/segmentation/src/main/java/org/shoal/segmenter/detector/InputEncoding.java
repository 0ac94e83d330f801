package org.shoal.segmenter.detector;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.image.Chroma;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.math.Statistics;
import org.shoal.model.region.Box;
import org.shoal.network.graph.Architecture;
import org.shoal.network.graph.Layer;
import org.shoal.segmenter.candidate.AppearanceCluster;
import org.shoal.segmenter.candidate.PseudoLabels;

/** How the network is shown a frame beside the empty floor: in the same way when it learns and when it looks. */
record InputEncoding(DetectorModel model) {
    /** Output 0 says that a pixel is an animal's, and output 1 that it is where the frame is its own floor. */
    static final int OUTPUTS = 2;

    /** The network's coarsest step: the sides of what it is shown are multiples of this. */
    static final int CELL_PIXELS = 4;

    private static final int FILTER_COUNT = 16;

    /** An animal with a smaller area has too few pixels to show its shape. */
    private static final double MIN_BODY_PIXELS = 50;

    /** So has one that is thinner than this. */
    private static final double MIN_THICKNESS_PIXELS = 4;

    /** An animal may show from this share of its usual contrast on. */
    private static final double MIN_CONTRAST_SHARE = 0.2;

    /** Added to a grey that divides, so that noise on black is not blown up. */
    private static final float DARK_OFFSET_LEVELS = 16;

    private static final float MAX_INPUT = 4;

    /** Colour is of use where it spans this many levels. */
    private static final int MIN_COLOUR_LEVELS = 16;

    static InputEncoding of(PseudoLabels labels) {
        double smallest = least(labels, AppearanceCluster::area);
        int shrink = (int) Math.max(
                1,
                Math.min(
                        Math.sqrt(smallest / MIN_BODY_PIXELS),
                        least(labels, AppearanceCluster::thickness) / MIN_THICKNESS_PIXELS));
        double floor = Statistics.median(labels.sightings().stream()
                .flatMapToDouble(sighting -> sighting.animals().stream()
                        .mapToDouble(one -> one.candidate()
                                .mask()
                                .mean(labels.backgrounds().get(sighting.scene()).grey())))
                .toArray());
        Picture middle = labels.sightings().get(0).sample().picture();
        return new InputEncoding(new DetectorModel(
                shrink,
                labels.byColour() || middle.planes().stream().skip(1).anyMatch(InputEncoding::isColourful),
                floor,
                least(labels, AppearanceCluster::depth),
                labels.faintest(),
                smallest,
                -least(labels, cluster -> -cluster.area()),
                new byte[0]));
    }

    /** A small U: one step down to half the size, a detour through a quarter, and back up. It sees 35 pixels across. */
    Architecture architecture(int side) {
        Layer same = new Layer.Convolution(FILTER_COUNT, 3, 1);
        Layer down = new Layer.Convolution(FILTER_COUNT, 3, 2);

        return new Architecture(
                side,
                side,
                inputs(),
                List.of(
                        down,
                        new Layer.Detour(List.of(down, same, same, new Layer.Enlargement(FILTER_COUNT))),
                        same,
                        new Layer.Enlargement(OUTPUTS)));
    }

    int inputs() {
        return model.colour() ? 7 : 3;
    }

    Tile tile(Picture picture, Box box) {
        return Tile.of(picture, box, model.colour());
    }

    /** The least difference from a floor of this grey that may be an animal. Shade dims it. */
    double gate(double floor) {
        return Math.max(
                model.noise(),
                MIN_CONTRAST_SHARE
                        * model.depth()
                        * Math.min(1, (floor + DARK_OFFSET_LEVELS) / (model.floor() + DARK_OFFSET_LEVELS)));
    }

    /** The same in either colour. */
    double colourGate() {
        return Math.max(model.noise(), MIN_CONTRAST_SHARE * model.depth() / Chroma.GREY_LEVELS);
    }

    /** How many times its gate a pixel differs. */
    double difference(Tile frame, Tile floor, int at) {
        double most = Math.abs(frame.grey()[at] - floor.grey()[at]) / gate(floor.grey()[at]);
        for (int channel = 1; channel < frame.channels().length; channel++) {
            most = Math.max(
                    most, Math.abs(frame.channels()[channel][at] - floor.channels()[channel][at]) / colourGate());
        }
        return most;
    }

    /** Writes the inputs into an image that is {@code width} pixels wide, from its pixel {@code first} on. */
    void show(Tile frame, Tile floor, float[] image, int first, int width) {
        float gain = (float) (2 / model.depth());
        float usual = (float) model.floor();
        float colourGain = Chroma.GREY_LEVELS * Math.min(gain, 2f / 64);
        int inputs = inputs();
        int columns = frame.box().width();
        for (int y = 0; y < frame.box().height(); y++) {
            for (int x = 0; x < columns; x++) {
                int at = y * columns + x;
                int to = (first + y * width + x) * inputs;
                float behind = floor.grey()[at];
                float difference = gain * (frame.grey()[at] - behind);
                image[to] = limited(gain * (frame.grey()[at] - usual));
                image[to + 1] = limited(difference);
                image[to + 2] = limited(difference * (usual + DARK_OFFSET_LEVELS) / (behind + DARK_OFFSET_LEVELS));
                for (int channel = 1; channel < frame.channels().length; channel++) {
                    float colour = frame.channels()[channel][at];
                    image[to + 1 + 2 * channel] = colourGain * (colour - Chroma.NEUTRAL);
                    image[to + 2 + 2 * channel] = colourGain * (colour - floor.channels()[channel][at]);
                }
            }
        }
    }

    private static float limited(float value) {
        return value < -MAX_INPUT ? -MAX_INPUT : value > MAX_INPUT ? MAX_INPUT : value;
    }

    private static boolean isColourful(GreyImage plane) {
        IntSummaryStatistics levels = IntStream.range(0, plane.pixels().length)
                .map(at -> plane.pixels()[at] & 0xFF)
                .summaryStatistics();
        return levels.getMax() - levels.getMin() >= MIN_COLOUR_LEVELS;
    }

    private static double least(PseudoLabels labels, ToDoubleFunction<AppearanceCluster> measure) {
        return labels.clusters().stream().mapToDouble(measure).min().orElseThrow();
    }
}
