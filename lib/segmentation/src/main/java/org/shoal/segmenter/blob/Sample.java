package org.shoal.segmenter.blob;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.image.Shift;
import org.shoal.model.math.Statistics;
import org.shoal.settings.Mark;

/**
 * A sampled frame.
 *
 * @param shift what levelling has undone in it
 * @param next the frame after it, which some samples have so that what they show can be followed
 * @param scene which of the arena's lasting looks it shows, counted from 0
 */
public record Sample(int frame, Picture picture, Shift shift, Optional<Picture> next, int scene) {
    /** This many samples get their next frame. */
    private static final int FOLLOWED = 8;

    public Sample(int frame, Picture picture, Shift shift, Optional<Picture> next) {
        this(frame, picture, shift, next, 0);
    }

    public Sample(int frame, Picture picture) {
        this(frame, picture, Shift.NONE, Optional.empty());
    }

    public Sample(int frame, GreyImage image) {
        this(frame, new Picture(image));
    }

    public GreyImage image() {
        return picture.grey();
    }

    /** Some rising frames, and with them the next frames that their samples want, where those are {@code available}. */
    public static int[] withNextFrames(int[] frames, IntPredicate available) {
        return IntStream.concat(
                        Arrays.stream(frames),
                        Arrays.stream(Statistics.spread(frames, FOLLOWED))
                                .map(frame -> frame + 1)
                                .filter(available))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Of the frames that were read for {@link #withNextFrames}, the samples themselves. */
    public static List<Sample> paired(int[] frames, List<Sample> read) {
        Map<Integer, Picture> pictures = read.stream().collect(Collectors.toMap(Sample::frame, Sample::picture));
        int[] followed = Statistics.spread(frames, FOLLOWED);
        return read.stream()
                .filter(sample -> Arrays.binarySearch(frames, sample.frame) >= 0)
                .map(sample -> new Sample(
                        sample.frame,
                        sample.picture,
                        sample.shift,
                        Optional.ofNullable(pictures.get(sample.frame + 1))
                                .filter(picture -> Arrays.binarySearch(followed, sample.frame) >= 0)))
                .toList();
    }

    /** With both pictures changed alike, which undoes a shift. */
    public Sample changed(UnaryOperator<Picture> change, Shift undone) {
        return new Sample(frame, change.apply(picture), undone, next.map(change));
    }

    public Sample inScene(int number) {
        return new Sample(frame, picture, shift, next, number);
    }

    /** Those of a user's points that were set in this frame, where levelling has moved them. */
    public List<Mark> own(List<Mark> marks) {
        return marks.stream()
                .filter(mark -> mark.frame() == frame)
                .map(mark -> new Mark(frame, mark.x() - shift.x(), mark.y() - shift.y(), mark.animal()))
                .toList();
    }
}
