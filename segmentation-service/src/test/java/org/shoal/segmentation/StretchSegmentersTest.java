package org.shoal.segmentation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Picture;
import org.shoal.proto.StoredRenewal;
import org.shoal.segmenter.SceneModel;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.blob.View;
import org.shoal.settings.Settings;

/** Each picture is of one grey, which is also its key. */
class StretchSegmentersTest {
    private static final int SIDE = 32;
    private static final int FRAMES = 100;
    private static final Segmenter PLANNED = new Segmenter(
            Settings.parse("""
                    intensity_ths = [30, 255]
                    area_ths = [10, 200]
                    use_bkg = true
                    level_frames = true
                    """).segmentation(),
            View.of(List.of(), SIDE, SIDE, SIDE, SIDE),
            new SceneModel(List.of(picture("0").grey()), List.of(picture("0").grey()), 0, Optional.empty(), List.of()));

    @Property(seed = "1", tries = 40)
    void whereverAChunkStartsEachFrameHasAllTheRenewalsBeforeIt(
            @ForAll long seed, @ForAll @IntRange(max = FRAMES - 1) int start) {
        List<StoredRenewal> renewals = renewals(new Random(seed));
        StretchSegmenters segmenters = new StretchSegmenters(PLANNED, renewals, StretchSegmentersTest::picture);

        for (int frame = start; frame < FRAMES; frame += 3) {
            Segmenter expected = PLANNED;
            for (StoredRenewal renewal : renewals) {
                if (renewal.getFirstFrame() <= frame) {
                    expected = SceneModelRecords.renewal(renewal, StretchSegmentersTest::picture)
                            .appliedTo(expected);
                }
            }
            assertThat(greys(segmenters.apply(frame))).isEqualTo(greys(expected));
        }
    }

    @Test
    void onlyThePicturesInForceAreLoadedAndEachOfThemOnce() {
        List<String> loaded = new ArrayList<>();
        StretchSegmenters segmenters = new StretchSegmenters(
                PLANNED,
                List.of(
                        renewal(0, 0, 1, true),
                        renewal(5, 0, 2, false),
                        renewal(10, 0, 3, true),
                        renewal(30, 0, 4, true)),
                key -> {
                    loaded.add(key);
                    return picture(key);
                });

        segmenters.apply(20);
        segmenters.apply(29);
        SceneModel last = segmenters.apply(30).sceneModel();

        assertThat(loaded).containsExactly("2", "3", "4");
        assertThat(last.referenceFrames().get(0).pixels()).containsOnly(2);
        assertThat(last.backgrounds().get(0).pixels()).containsOnly(4);
    }

    /** A background may hold from before the renewal that is listed ahead of it, as that of a stretch does after a change of scene. */
    private static List<StoredRenewal> renewals(Random random) {
        List<StoredRenewal> renewals = new ArrayList<>();
        List<Integer> births = new ArrayList<>(List.of(0));
        for (int frame = 0; frame < FRAMES; frame += 1 + random.nextInt(9)) {
            int scene = random.nextInt(Math.min(3, births.size() + 1));
            if (scene == births.size()) {
                births.add(frame);
                renewals.add(renewal(frame, scene, frame + 1, false));
            } else {
                int first = Math.max(births.get(scene), frame - random.nextInt(12));
                renewals.add(renewal(first, scene, frame + 1, random.nextInt(3) > 0));
            }
        }
        return renewals;
    }

    private static StoredRenewal renewal(int firstFrame, int scene, int grey, boolean keepsReference) {
        return StoredRenewal.newBuilder()
                .setFirstFrame(firstFrame)
                .setBackdrop(scene)
                .setBackgroundKey(String.valueOf(grey))
                .setKeepsBackdrop(keepsReference)
                .build();
    }

    private static List<List<Byte>> greys(Segmenter segmenter) {
        return List.of(
                        segmenter.sceneModel().referenceFrames(),
                        segmenter.sceneModel().backgrounds())
                .stream()
                .map(pictures ->
                        pictures.stream().map(picture -> picture.pixels()[0]).toList())
                .toList();
    }

    private static Picture picture(String key) {
        GreyImage image = new GreyImage(SIDE, SIDE);
        Arrays.fill(image.pixels(), Byte.parseByte(key));
        return new Picture(image);
    }
}
