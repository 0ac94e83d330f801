package org.shoal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.shoal.model.region.RegionMask;
import org.shoal.model.region.RegionPieces;

class RegionMaskTest {
    private static final String SQUARE = "\"+ Polygon [[9.5, 10.4], [19, 10], [19, 19], [10, 19]]\"";

    @Test
    void cornersAreRoundedAndTheOutlineIsInside() {
        RegionMask mask = mask(SQUARE, 100);

        assertThat(mask.area()).isEqualTo(100);
        assertThat(mask.contains(10, 10) && mask.contains(19, 19)).isTrue();
    }

    @Test
    void regionsArePaintedInOrder() {
        String hole = "\"- Polygon [[12, 12], [13, 12], [13, 13], [12, 13]]\"";

        assertThat(mask(SQUARE + "," + hole, 100).area()).isEqualTo(96);
        assertThat(mask(hole + "," + SQUARE, 100).area()).isEqualTo(100);
        assertThat(mask("", 100).area()).isEqualTo(100 * 100);
    }

    @Test
    void anEllipseHasSemiAxesAndTurnsFromXTowardsY() {
        RegionMask mask = mask("\"+ Ellipse {'center': [50, 50], 'axes': [40, 10], 'angle': 45}\"", 100);

        assertThat((double) mask.area()).isCloseTo(Math.PI * 40.5 * 10.5, within(30.0));
        assertThat(mask.contains(75, 75)).isTrue();
        assertThat(mask.contains(75, 25)).isFalse();
    }

    @Test
    void regionsShrinkWithTheFrameAndMayLeaveIt() {
        assertThat(mask(SQUARE, 50).area()).isEqualTo(25);
        assertThat(mask("\"+ Polygon [[-50, -50], [500, -50], [500, 9], [-50, 9]]\"", 100)
                        .area())
                .isEqualTo(1000);
    }

    @Test
    void arenasAreTheConnectedPieces() {
        RegionPieces arenas = new RegionPieces(mask(
                "\"+ Polygon [[0, 0], [99, 0], [99, 99], [0, 99]]\", \"- Polygon [[40, 0], [50, 0], [50, 99], [40, 99]]\"",
                100));

        assertThat(arenas.count()).isEqualTo(2);
        assertThat(new int[] {arenas.at(39.4, 80), arenas.at(45, 5), arenas.at(51, 5), arenas.at(100, 5)})
                .containsExactly(0, RegionPieces.NONE, 1, RegionPieces.NONE);
    }

    private static RegionMask mask(String regions, int side) {
        return RegionMask.of(
                Settings.parse("roi_list = [" + regions + "]").segmentation().regions(), 100, 100, side, side);
    }
}
