package org.shoal.segmenter.detector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shoal.model.blob.DetectorModel;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.model.region.Box;
import org.shoal.segmenter.blob.PixelRule;
import org.shoal.video.Frame;
import org.shoal.video.Luma;

class MosaicTest {
    @Property(tries = 100, seed = "1")
    void everyPixelOfAWindowLiesInAPieceAndNoPiecesOverlap(@ForAll long seed) {
        Random random = new Random(seed);
        List<Box> windows = IntStream.range(0, random.nextInt(60))
                .mapToObj(index -> {
                    int left = random.nextInt(500);
                    int top = random.nextInt(500);
                    int most = random.nextInt(10) == 0 ? 900 : 40;
                    return Windows.around(
                            new Box(left, top, left + 1 + random.nextInt(most), top + 1 + random.nextInt(most)));
                })
                .toList();

        List<Mosaic> mosaics = Mosaic.of(windows);

        long area = 0;
        for (Mosaic mosaic : mosaics) {
            List<Box> placed = new ArrayList<>();
            for (Mosaic.Piece piece : mosaic.pieces()) {
                Box place = new Box(
                        piece.left(),
                        piece.top(),
                        piece.left() + piece.box().width(),
                        piece.top() + piece.box().height());
                Box core = piece.box().grown(-Mosaic.CONTEXT_PIXELS);
                assertThat(new Box(0, 0, mosaic.width(), mosaic.height()).contains(place))
                        .isTrue();
                assertThat(placed).noneMatch(place::meets);
                assertThat(List.of(piece.left(), piece.top())).allMatch(at -> at % InputEncoding.CELL_PIXELS == 0);
                assertThat(windows).anyMatch(window -> window.contains(core));
                placed.add(place);
                area += core.width() * core.height();
            }
        }
        assertThat(area)
                .isEqualTo(windows.stream()
                        .mapToLong(window -> window.width() * window.height())
                        .sum());
    }

    @Property(tries = 50, seed = "1")
    void windowsHoldWhatDiffersFromTheFloorAndLittleElse(@ForAll long seed, @ForAll boolean limited) {
        Random random = new Random(seed);
        GreyImage floor = new GreyImage(101, 77);
        Arrays.fill(floor.pixels(), (byte) 180);
        GreyImage frame = floor.copy();
        int left = random.nextInt(93);
        int top = random.nextInt(69);
        Box animal = new Box(left, top, left + 8, top + 8);
        animal.mask().forEachPixel((x, y) -> frame.pixels()[y * 101 + x] = 100);
        DetectorModel model = new DetectorModel(1, false, 180, 80, 8, 64, 64, new byte[0]);
        List<PixelRule> gates = Windows.gates(
                new Picture(floor),
                new InputEncoding(model),
                Luma.blank(0, 0, limited).greys());

        Windows windows = new Windows(new Picture(floor), new InputEncoding(model));

        assertThat(windows.next(decoded(floor, limited), gates)).isEmpty();
        assertThat(windows.next(decoded(frame, limited), gates)).containsExactly(Windows.around(animal));
    }

    private static Frame decoded(GreyImage image, boolean limited) {
        Luma luma = Luma.blank(image.width(), image.height(), limited);
        new Box(0, 0, image.width(), image.height())
                .mask()
                .forEachPixel((x, y) -> luma.plane().put(y * luma.stride() + x, (byte)
                        (limited ? 16 + image.at(x, y) * 219 / 255 : image.at(x, y))));
        return new Frame(luma);
    }
}
