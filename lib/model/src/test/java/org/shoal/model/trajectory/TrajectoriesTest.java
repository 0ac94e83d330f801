package org.shoal.model.trajectory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.FrameRange;
import org.shoal.model.posture.Line;
import org.shoal.model.posture.Midlines;

class TrajectoriesTest {
    @ParameterizedTest
    @CsvSource({"1, 1, 0", "7, 3, 2", "2500, 4, 11", "5, 0, 3"})
    void framesGoThroughTheOrderOfFilesUnchanged(int frames, int animals, int points) {
        Trajectories all = Trajectories.empty(frames, animals, points);
        for (int at = 0; at < all.size(); at++) {
            all.fragment().set(at, all.frameOf(at) * animals + all.animalOf(at));
            if (points > 0) {
                all.midlines()
                        .set(
                                at,
                                new Line(new float[] {-1, all.animalOf(at), all.frameOf(at) / 16f, -3}).spaced(points));
            }
        }
        FrameRange later = new FrameRange(frames / 3, frames);
        Trajectories some = Trajectories.empty(later.length(), animals, points);
        some.setByFrame(
                some.midlines().offsets(),
                new FrameRange(0, later.length()),
                all.byFrame(all.midlines().offsets(), later));

        assertThat(all.byFrame(all.fragment(), later))
                .isEqualTo(IntStream.range(later.start() * animals, all.size()).toArray());
        assertThat(some.midlines().offsets().toArray())
                .isEqualTo(
                        all.frames(later.start(), frames).midlines().offsets().toArray());
    }

    @Test
    void aMidlineKeepsTheSignsOfBothCoordinates() {
        Midlines lines = Midlines.empty(2, 2);
        lines.set(1, new Line(new float[] {-2047, 2047, 0.5f, -0.0625f}));

        assertThat(lines.has(0)).isFalse();
        assertThat(lines.line(1).xy()).containsExactly(-2047, 2047, 0.5f, -0.0625f);
    }

    @Test
    void twelveHoursOfAPlateTakeNoRoomButForTheirTrackedFrames() {
        Trajectories all = Trajectories.empty(12 * 3600 * 30, 93, 11);
        int last = all.at(all.frames() - 1, 92);
        all.source().set(last, Trajectories.SEEN);
        all.midlines().set(last, new Line(new float[] {1, 2, 3, 4}).spaced(11));

        assertThat(all.found()).isOne();
        assertThat(all.midlines().offset(last, 10, 1)).isEqualTo(4);
        assertThat(all.isBlank(new FrameRange(0, all.frames() - 2000))).isTrue();
        assertThat(all.isBlank(new FrameRange(0, all.frames()))).isFalse();
    }

    @Test
    void straysOfSeveralArenasAreMergedByFrame() {
        Strays one =
                new Strays.Builder().add(1, 10, 0, 0, 0).add(4, 11, 0, 0, 0).build();
        Strays other = new Strays.Builder()
                .add(0, 20, 0, 0, 0)
                .add(1, 21, 0, 0, 0)
                .add(9, 22, 0, 0, 0)
                .build();
        Strays all = Strays.merged(List.of(one, Strays.NONE, other));

        assertThat(all.fragment().toArray()).containsExactly(20, 10, 21, 11, 22);
        assertThat(all.within(1, 9).fragment().toArray()).containsExactly(10, 21, 11);
    }
}
