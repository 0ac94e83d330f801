package org.shoal.segmenter.detector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;
import org.shoal.segmenter.SyntheticVideo;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

class WindowsTest {
    private static final InputEncoding ENCODING =
            new InputEncoding(new DetectorModel(1, false, 180, 80, 8, 64, 64, new byte[0]));
    private static final Box BODY = new Box(40, 40, 64, 48);

    private final Picture floor = picture(new Box(0, 0, 1, 1), 180);
    private final Windows windows = new Windows(floor, ENCODING);

    @Test
    void whatIsNoAnimalIsLookedAtOnceUntilItChanges() {
        assertThat(next(picture(BODY, 150))).containsExactly(BODY);
        assertThat(next(picture(BODY, 148))).isEmpty();
        assertThat(next(picture(BODY, 100))).containsExactly(BODY);
    }

    @Test
    void anAnimalIsLookedAtUntilItHasSettled() {
        int[] looks = IntStream.range(0, 30)
                .map(frame -> withAnimal(picture(BODY, 100)).size())
                .toArray();

        assertThat(Arrays.copyOf(looks, Windows.SETTLING_FRAMES + 1)).containsOnly(1);
        assertThat(Arrays.copyOfRange(looks, Windows.SETTLING_FRAMES + 1, 30)).containsOnly(0);
    }

    @Test
    void aSleeperThatStirsAtOneEndIsLookedAtWhole() {
        IntStream.range(0, 30).forEach(frame -> withAnimal(picture(BODY, 100)));

        assertThat(next(picture(new Box(40, 40, 68, 48), 100))).containsExactly(new Box(40, 40, 68, 48));
    }

    @Test
    void thePlaceThatAnAnimalHasLeftIsLookedAtOnce() {
        IntStream.range(0, 30).forEach(frame -> withAnimal(picture(BODY, 100)));

        assertThat(next(floor)).containsExactly(BODY);
        assertThat(next(floor)).isEmpty();
    }

    /** Stands in for a network that finds the body wherever it is asked to look. */
    private List<Box> withAnimal(Picture frame) {
        List<Box> looked = next(frame);
        looked.forEach(window -> BODY.mask().forEachPixel(windows::occupy));
        return looked;
    }

    private List<Box> next(Picture frame) {
        return windows.next(
                Frame.of(frame),
                Windows.gates(floor, ENCODING, Luma.blank(0, 0, false).greys()));
    }

    private static Picture picture(Box box, int grey) {
        GreyImage image = new GreyImage(120, 96);
        Arrays.fill(image.pixels(), (byte) 180);
        SyntheticVideo.paint(image, box.mask(), grey);
        return new Picture(image);
    }
}
