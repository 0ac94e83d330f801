package org.shoal.segmenter.candidate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.shoal.segmenter.SyntheticVideo.FLOOR;
import static org.shoal.segmenter.SyntheticVideo.oval;
import static org.shoal.segmenter.SyntheticVideo.paint;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.shoal.model.image.GreyImage;
import org.shoal.model.image.Mask;
import org.shoal.segmenter.SyntheticVideo;
import org.shoal.segmenter.score.MotionMap;
import org.shoal.settings.BackgroundSettings.Polarity;
import org.shoal.settings.Mark;

class RegionProposalsTest {
    private static final Mask SITTER = oval(60, 60, 22, 14);
    private static final Mask STONE = oval(150, 150, 18, 18);
    private static final Mask PEBBLE = oval(40, 160, 6, 6);
    private static final SyntheticVideo VIDEO = new SyntheticVideo((image, frame) -> {
        List.of(SITTER, STONE, PEBBLE, oval(81, 60 + 7 * Math.sin(frame), 6, 5))
                .forEach(mask -> paint(image, mask, 30));
    });

    @Test
    void aBodyIsPaintedOverIfPartOfItStirs() {
        assertThat(paintedOver(Polarity.DARKER, false, List.of())).containsExactly(SITTER);
        assertThat(paintedOver(Polarity.LIGHTER, false, List.of())).isEmpty();
    }

    @Test
    void theMostSalientStillRegionIsPaintedOverOnRequest() {
        assertThat(paintedOver(Polarity.DARKER, true, List.of())).containsExactly(SITTER, STONE);
    }

    @Test
    void pointsDecideWhatIsPaintedOver() {
        List<Mark> marks = List.of(new Mark(0, 40, 160, true), new Mark(0, 60, 60, false));

        assertThat(paintedOver(Polarity.DARKER, false, marks)).containsExactly(PEBBLE);
    }

    @Test
    void thePaintIsTheFloorAround() {
        assertThat(SITTER.mean(inpainted(Polarity.DARKER, false, List.of()))).isCloseTo(FLOOR, within(3.0));
    }

    private static List<Mask> paintedOver(Polarity polarity, boolean stillToo, List<Mark> marks) {
        GreyImage painted = inpainted(polarity, stillToo, marks);
        return List.of(SITTER, STONE, PEBBLE).stream()
                .filter(mask -> mask.mean(painted) > 100)
                .toList();
    }

    private static GreyImage inpainted(Polarity polarity, boolean stillToo, List<Mark> marks) {
        return new RegionProposals(new MotionMap(VIDEO.heldBack(), SyntheticVideo.VIEW), SyntheticVideo.VIEW, marks, 1)
                .inpainted(VIDEO.frame(0).picture(), polarity, stillToo)
                .grey();
    }
}
