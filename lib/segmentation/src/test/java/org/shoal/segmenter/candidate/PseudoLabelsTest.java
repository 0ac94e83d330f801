package org.shoal.segmenter.candidate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shoal.model.image.GreyImage;
import org.shoal.model.region.Box;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.BackgroundSettings.Polarity;

class PseudoLabelsTest {
    private static final int SIDE = 200;
    private static final int SAMPLES = 40;
    private static final View VIEW = View.of(List.of(), SIDE, SIDE, SIDE, SIDE);

    /** The furniture is larger and bolder than the animal, and there in two samples of five. */
    @Property(tries = 20, seed = "1")
    void whatTravelsBeatsWhatComesAndGoesAtOnePlace(
            @ForAll long seed, @ForAll boolean light, @ForAll @IntRange(min = 25, max = 80) int contrast) {
        Random random = new Random(seed);
        List<Box> places = IntStream.range(0, SAMPLES)
                .mapToObj(sample -> box(10 + random.nextInt(160), 50 + random.nextInt(130)))
                .toList();

        PseudoLabels found = find(1, (image, sample) -> {
            paint(image, places.get(sample), 128 + (light ? contrast : -contrast));
            paint(image, new Box(20, 10, 45, 26), sample % 5 < 2 ? 8 : 128);
        });

        assertThat(found.polarities()).containsExactly(light ? Polarity.LIGHTER : Polarity.DARKER);
        assertThat(found.sightings())
                .allSatisfy(sighting -> assertThat(sighting.likeliest(1).stream()
                                .map(one -> Box.around(one.seed().mask())))
                        .containsExactly(places.get(sighting.sample().frame())));
    }

    @Test
    void aBlackAndAWhiteAnimalAreTwoKinds() {
        PseudoLabels found = find(2, (image, sample) -> {
            paint(image, box(4 * sample + 5, 40), 20);
            paint(image, box(4 * sample + 5, 140), 230);
        });

        assertThat(found.polarities()).containsExactlyInAnyOrder(Polarity.DARKER, Polarity.LIGHTER);
    }

    @Test
    void anAnimalThatMostlyRestsIsSeenWhereItRestsAndLeavesNoGhost() {
        PseudoLabels found = find(1, (image, sample) -> paint(image, box(10 + 20 * Math.min(sample, 8), 90), 30));

        assertThat(found.polarities()).containsExactly(Polarity.DARKER);
        assertThat(found.sightings())
                .allSatisfy(sighting -> assertThat(sighting.animals()).hasSize(1));
    }

    @Test
    void noiseAloneIsNoAnimal() {
        assertThat(find(3, (image, sample) -> {}).kinds()).isEmpty();
    }

    private static PseudoLabels find(int animals, ObjIntConsumer<GreyImage> scene) {
        Random noise = new Random(2);
        List<Sample> samples = IntStream.range(0, SAMPLES)
                .mapToObj(sample -> {
                    GreyImage image = new GreyImage(SIDE, SIDE);
                    Arrays.fill(image.pixels(), (byte) 128);
                    scene.accept(image, sample);
                    for (int at = 0; at < SIDE * SIDE; at++) {
                        image.pixels()[at] += (byte) Math.round(1.5 * noise.nextGaussian());
                    }
                    return new Sample(sample, image);
                })
                .toList();
        return PseudoLabels.find(List.of(PixelStatistics.of(samples)), VIEW, Polarity.ANY, animals, List.of());
    }

    private static Box box(int left, int top) {
        return new Box(left, top, left + 16, top + 8);
    }

    private static void paint(GreyImage image, Box box, int grey) {
        IntStream.range(box.top(), box.bottom())
                .forEach(y -> Arrays.fill(image.pixels(), y * SIDE + box.left(), y * SIDE + box.right(), (byte) grey));
    }
}
