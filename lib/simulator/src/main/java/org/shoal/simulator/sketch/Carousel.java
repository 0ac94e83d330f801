package org.shoal.simulator.sketch;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shoal.model.blob.BlobBlock;
import org.shoal.model.blob.BlobSource;
import org.shoal.model.blob.Body;
import org.shoal.model.blob.Shapes;
import org.shoal.model.image.GreyImage;

/**
 * A video of any length that takes the memory of one lap: figures that swim in circles, and blink out every few
 * frames to make many fragments. The first two circles touch, so each lap has a crossing.
 */
public final class Carousel implements BlobSource {
    private static final int LAP_FRAMES = 100;
    private static final int BLINK_FRAMES = 5;
    private static final int RADIUS_PIXELS = 30;
    private static final int SPACING_PIXELS = 100;

    private final Sketch lap;
    private final int laps;

    public Carousel(int animals) {
        this(lap(animals, (int) Math.ceil(Math.sqrt(animals))), 1);
    }

    private Carousel(Sketch lap, int laps) {
        this.lap = lap;
        this.laps = laps;
    }

    /** As many laps as give at least that many fragments. */
    public Carousel withFragments(int fragments) {
        return new Carousel(lap, (int) Math.ceil(fragments / (lap.blobCount() / (BLINK_FRAMES - 1.0))));
    }

    public int figure(int blob) {
        return lap.figure(blob % lap.blobCount());
    }

    public Body body() {
        return lap.body();
    }

    @Override
    public int frameCount() {
        return laps * LAP_FRAMES;
    }

    @Override
    public int blockCount() {
        return laps * lap.blockCount();
    }

    @Override
    public int firstBlob(int block) {
        return block / lap.blockCount() * lap.blobCount() + lap.firstBlob(block % lap.blockCount());
    }

    @Override
    public Shapes shapes(int block) {
        Shapes shapes = lap.shapes(block % lap.blockCount());
        return new Shapes(
                block / lap.blockCount() * LAP_FRAMES + shapes.firstFrame(),
                shapes.frameStarts(),
                shapes.runStarts(),
                shapes.runs());
    }

    @Override
    public BlobBlock block(int block) {
        BlobBlock first = lap.block(block % lap.blockCount());
        return new BlobBlock(shapes(block), first.starts(), first.channels());
    }

    @Override
    public @Nullable GreyImage background() {
        return null;
    }

    private static Sketch lap(int animals, int columns) {
        return new Sketch(
                (columns + 1) * SPACING_PIXELS,
                LAP_FRAMES,
                IntStream.range(0, animals).mapToObj(i -> circling(i, columns)).toList());
    }

    private static Figure circling(int index, int columns) {
        boolean visitor = index == 0;
        double centreX = SPACING_PIXELS * (1 + index % columns) + (visitor ? SPACING_PIXELS - 2 * RADIUS_PIXELS : 0);
        double centreY = SPACING_PIXELS * (1 + Math.floorDiv(index, columns));
        return new Figure(
                frame -> {
                    double turn = 2 * Math.PI * frame / LAP_FRAMES + (visitor ? Math.PI : 0);
                    Figure.Place place = new Figure.Place(
                            centreX + RADIUS_PIXELS * Math.cos(turn),
                            centreY + RADIUS_PIXELS * Math.sin(turn),
                            turn + Math.PI / 2);
                    return (frame + index) % BLINK_FRAMES == 0 ? Optional.empty() : Optional.of(place);
                },
                index,
                Figure.LENGTH_PIXELS);
    }
}
