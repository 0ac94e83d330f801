package org.shoal.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.BadInputException;

/** Lines are parted by a slash. The video has three frames, at 25 a second. */
class TimestampFileTest {
    private static double[] read(String name, String lines) {
        return TimestampFile.read(
                        name, lines.replace('/', '\n').getBytes(StandardCharsets.UTF_8), FrameTimes.even(3, 25))
                .seconds();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.pts|# timecode format v2/0.000/50.000/125.000/",
                "a.csv|0/0.05/0.125",
                "a.csv|7000000/7050000/7125000",
                "a.csv|My camera//frame,Time (ms),exposure/1,10,5/2,60,5/3,135,5/,,",
                "a.csv|frame;time_s/0;0/1;0,05/2;0,125",
                "a.csv|timestampNs/1772460421000000001/1772460421050000001/1772460421125000001",
                "a.csv|time/2026-03-02T23:59:59.900/2026-03-02T23:59:59.950/2026-03-03T00:00:00.025"
            })
    void theTimesCountFromTheFirst(String name, String lines) {
        assertThat(read(name, lines)).containsExactly(new double[] {0, 0.05, 0.125}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0/0.04|has 2 times, but the video has 3 frames",
                "time_s/0/0.08/0.04|line 4: 0.04 is no later",
                "time_s/0/NA/0.08|line 3: \"NA\" is no time",
                "0,0/1,40/2,80|none is headed as a time",
                "camera_time,host_time/0,0/1,40/2,80|more than one",
                "time_s/0,00/0,04/0,08|line 2: it has 2 cells",
                "frame,time_ms/0,/1,40/2,80|line 2: \"\" is no time",
                "0/1/2|does not say the unit"
            })
    void whatIsUnclearIsRefused(String lines, String cause) {
        assertThatThrownBy(() -> read("a.csv", lines))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.csv", cause);
    }

    @Property(seed = "1", tries = 500)
    void anyTextGivesRisingTimesOrARefusal(
            @ForAll @Chars({'0', '1', '9', '.', ',', ';', ':', 'e', '-', '"', 't', '/', '/'}) @StringLength(max = 16)
                    String text) {
        try {
            assertThat(read("a.pts", "0/" + text)).hasSize(3).isSorted();
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageStartingWith("a.pts");
        }
    }
}
