package org.shoal.segmenter.candidate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.shoal.segmenter.SyntheticVideo.FLOOR;
import static org.shoal.segmenter.SyntheticVideo.oval;
import static org.shoal.segmenter.SyntheticVideo.overlap;
import static org.shoal.segmenter.SyntheticVideo.paint;
import static org.shoal.segmenter.SyntheticVideo.walker;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.model.region.Box;
import org.shoal.segmenter.SyntheticVideo;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Settings;

class PseudoLabelSearchTest {
    private static final Mask SITTER = oval(100, 100, 22, 14);

    /** The furniture is larger and bolder than the animal, and there in two frames of five. */
    @Property(tries = 20, seed = "1")
    void whatTravelsBeatsWhatComesAndGoesAtOnePlace(
            @ForAll long seed, @ForAll boolean light, @ForAll @IntRange(min = 25, max = 80) int contrast) {
        Random random = new Random(seed);
        List<Mask> places = Stream.generate(() -> oval(20 + random.nextInt(160), 55 + random.nextInt(130), 9, 5))
                .limit(SyntheticVideo.FRAMES)
                .toList();

        PseudoLabels found = find(1, (image, frame) -> {
            paint(image, places.get(frame), FLOOR + (light ? contrast : -contrast));
            paint(image, new Box(20, 10, 45, 26).mask(), frame % 5 < 2 ? 8 : FLOOR);
        });

        assertThat(found.polarities()).containsExactly(light ? Polarity.LIGHTER : Polarity.DARKER);
        assertThat(share(found, 1, places::get)).isEqualTo(1);
    }

    @Test
    void aBlackAndAWhiteAnimalAreTwoClusters() {
        PseudoLabels found = find(2, (image, frame) -> {
            paint(image, walker(frame), 20);
            paint(image, walker(frame + 19), 230);
        });

        assertThat(found.polarities()).containsExactlyInAnyOrder(Polarity.DARKER, Polarity.LIGHTER);
    }

    @Test
    void anAnimalIsFoundOnAFloorThatIsDarkerAndOnOneThatIsLighter() {
        PseudoLabels found = find(1, (image, frame) -> {
            paint(image, new Box(0, 0, 100, 200).mask(), 20);
            paint(image, walker(frame), 75);
        });

        assertThat(found.polarities()).containsExactlyInAnyOrder(Polarity.DARKER, Polarity.LIGHTER);
    }

    @Test
    void theExtremesFindAnAnimalThatMostlyRests() {
        IntFunction<Mask> animal = frame -> walker(Math.min(frame, 18));
        ObjIntConsumer<GreyImage> scene = (image, frame) -> paint(image, animal.apply(frame), 30);

        assertThat(share(find(1, scene, Source.INPAINTED_MEDIAN, Source.INPAINTED_EXTREMES), 1, animal))
                .isEqualTo(1);
        assertThat(share(
                        find(1, scene, Source.EXTREMES, Source.INPAINTED_MEDIAN, Source.INPAINTED_EXTREMES), 1, animal))
                .isLessThan(0.5);
    }

    @Test
    void inpaintingWhatStirsFindsASittingAnimalByItsMovingHeadAndLeavesTheFurniture() {
        assertThat(share(find(1, PseudoLabelSearchTest::sitting), 1, frame -> SITTER))
                .isEqualTo(1);
    }

    @Test
    void inpaintingTheMedianFindsAnAnimalThatNeverMoves() {
        Mask still = oval(100, 100, 12, 7);
        ObjIntConsumer<GreyImage> scene = (image, frame) -> {
            paint(image, still, 30);
            paint(image, walker(frame), 30);
        };

        assertThat(share(find(2, scene), 2, frame -> still)).isEqualTo(1);
        assertThat(share(find(2, scene, Source.INPAINTED_MEDIAN), 2, frame -> still))
                .isZero();
    }

    @Test
    void withoutInpaintingOnlyTheHeadIsFound() {
        assertThat(share(
                        find(1, PseudoLabelSearchTest::sitting, Source.INPAINTED_MEDIAN, Source.INPAINTED_EXTREMES),
                        1,
                        frame -> SITTER))
                .isZero();
    }

    @Test
    void oneAnimalThatWalksAndOneThatSitsAreBothFound() {
        PseudoLabels found = find(2, (image, frame) -> {
            sitting(image, frame);
            paint(image, walker(frame), 220);
        });

        assertThat(share(found, 2, frame -> SITTER)).isEqualTo(1);
        assertThat(share(found, 2, SyntheticVideo::walker)).isEqualTo(1);
    }

    @Test
    void oneOfFourThatStopsForGoodIsFoundAlthoughTheOthersScoreWell() {
        IntFunction<Mask> stopping = frame -> oval(70 + 6 * Math.min(frame, 7), 100, 12, 7);
        PseudoLabels found = find(4, (image, frame) -> {
            paint(image, stopping.apply(frame), 30);
            IntStream.of(0, 12, 24).forEach(lead -> paint(image, walker(frame + lead), 30));
        });

        assertThat(share(found, 4, stopping)).isEqualTo(1);
        assertThat(found.count(50)).isEqualTo(4);
    }

    @Test
    void noiseAloneIsNoAnimal() {
        assertThat(find(3, (image, frame) -> {}).clusters()).isEmpty();
    }

    private static void sitting(GreyImage image, int frame) {
        paint(image, new Box(165, 170, 198, 198).mask(), 30);
        paint(image, SITTER, 30);
        paint(image, oval(121, 100 + 7 * Math.sin(frame), 6, 5), 30);
    }

    /** Of the samples in which one of the likeliest labels is on the animal. */
    private static double share(PseudoLabels found, int animals, IntFunction<Mask> animal) {
        return found.sightings().stream()
                .mapToInt(sighting -> sighting.likeliest(animals).stream()
                                .anyMatch(label -> overlap(
                                                label.candidate().mask(),
                                                animal.apply(sighting.sample().frame()))
                                        > 0.7)
                        ? 1
                        : 0)
                .average()
                .orElseThrow();
    }

    private static PseudoLabels find(int animals, ObjIntConsumer<GreyImage> scene, Source... without) {
        return new SyntheticVideo(scene)
                .planner(animals, List.of(), without)
                .labels(Settings.parse("").segmentation());
    }
}
