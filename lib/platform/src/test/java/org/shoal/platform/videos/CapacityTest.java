package org.shoal.platform.videos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shoal.model.BadInputException;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.settings.Settings;

class CapacityTest {
    private static Capacity of(int frames, String... settings) {
        return new Capacity("plate.mp4", frames, Settings.parse(String.join("\n", settings)));
    }

    @Test
    void positionsPastTheLimitAreRefusedEvenIfFewFramesAreTracked() {
        String[] settings = {"number_of_animals = 400", "tracking_intervals = [[0, 300]]"};

        assertThatCode(() -> of(5_000_000, settings).check(OptionalLong.empty()))
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> of(5_000_001, settings).check(OptionalLong.empty()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("plate.mp4", "2,000,000,400", "2,000,000,000", "at most 5,000,000 frames");
    }

    @Test
    void tooLittleRoomIsRefusedWithBothSizes() {
        Capacity day = of(2_600_000, "number_of_animals = 96");

        assertThatCode(() -> day.check(OptionalLong.of(day.bytes()))).doesNotThrowAnyException();
        assertThatThrownBy(() -> day.check(OptionalLong.of(750_000_000)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("plate.mp4", "209.7 GB", "750 MB free", "--out");
    }

    @Test
    void untrackedFramesCostOnlyTheirRowsInTheFormatsThatHaveThem() {
        String few = "number_of_animals = 10\ntracking_intervals = [[0, 300]]\ntrajectories_formats = ";

        assertThat(of(1_000_000, few + "['h5']").bytes())
                .isEqualTo(of(300, few + "['h5']").bytes());
        assertThat(of(1_000_300, few + "['npy']").bytes()
                        - of(300, few + "['npy']").bytes())
                .isEqualTo(1_000_000 * 10 * 3 * Double.BYTES);
    }

    /** The sizes are those of real results with 11 points a midline: 48 flies in 2,711 frames, and 8 zebrafish in 508. */
    @ParameterizedTest
    @CsvSource({
        "h5, 28241696, 884792",
        "npy, 3125784, 99016",
        "pickle, 3125563, 98795",
        "csv, 21320635, 672370",
        "csv_tidy, 5234893, 154617",
        "parquet, 1362831, 58467",
        "dlc, 32889067, 1031161"
    })
    void aFormatIsEstimatedALittleUnderItsTrueSize(String format, long flies, long zebrafish) {
        assertThat(bytesOf(format, 2711, 48)).isBetween(flies / 3, flies);
        assertThat(bytesOf(format, 508, 8)).isBetween(zebrafish / 3, zebrafish);
    }

    @Test
    void aFolderTellsItsRoomBeforeItExists(@TempDir Path folder) {
        Path work = folder.resolve("not/yet");

        assertThat(new FolderStore(folder, work, folder).freeBytes(Bucket.WORK).orElseThrow())
                .isPositive();
    }

    /** What the format adds to a result that has another already. */
    private static long bytesOf(String format, int frames, int animals) {
        String other =
                "number_of_animals = " + animals + "\ntrajectories_formats = ['" + (format.equals("h5") ? "npy" : "h5");
        return of(frames, other + "', '" + format + "']").bytes()
                - of(frames, other + "']").bytes();
    }
}
