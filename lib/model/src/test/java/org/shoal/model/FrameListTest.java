package org.shoal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FrameListTest {
    @Test
    void neighboursAreOneRange() {
        assertThat(FrameList.describe(List.of(3, 10, 11, 12, 99))).isEqualTo("3, 10-12, 99");
    }

    @Test
    void theWidestGapsStayOpen() {
        assertThat(FrameList.joined(FrameList.ranges(List.of(0, 2, 50, 53, 200)), 3))
                .containsExactly(new FrameRange(0, 3), new FrameRange(50, 54), new FrameRange(200, 201));
    }

    @Test
    void joinedRangesAreFewAndCoverEveryFrame() {
        Random random = new Random(3);
        for (int round = 0; round < 200; round++) {
            List<Integer> frames = random.ints(random.nextInt(40), 0, 100)
                    .sorted()
                    .distinct()
                    .boxed()
                    .toList();
            int limit = 1 + random.nextInt(10);

            List<FrameRange> joined = FrameList.joined(FrameList.ranges(frames), limit);

            assertThat(joined).hasSizeLessThanOrEqualTo(limit);
            assertThat(frames)
                    .allMatch(
                            frame -> joined.stream().anyMatch(range -> range.start() <= frame && frame < range.end()));
        }
    }
}
