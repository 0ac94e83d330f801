package org.shoal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameRange;

class SettingsStackTest {
    @Test
    void laterLayersWinAndAnEmptyStringUnsets() {
        StackedSettings stacked = new SettingsStack()
                .text("a", "seed = 1\nNumber_Of_Animals = 2\nname = 'a'\nuse_bkg = true")
                .text("b", "seed = 2\nname = ''")
                .assignment("area_ths=50,inf", PathResolver.KEYS)
                .assignment("use_bkg=False", PathResolver.KEYS)
                .animals(7)
                .build();

        assertThat(stacked.settings().seed()).isEqualTo(2);
        assertThat(stacked.settings().animals()).isEqualTo(7);
        assertThat(stacked.settings().recording().name()).isEmpty();
        assertThat(stacked.settings().segmentation().background().used()).contains(false);
        assertThat(stacked.settings().segmentation().area()).contains(new Bounds(50, Double.POSITIVE_INFINITY));
        assertThat(Settings.parse(stacked.toml())).isEqualTo(stacked.settings());
    }

    @Test
    void theEffectiveSettingsMeanTheSame() {
        String toml = "intensity_ths = [0, 99]\nrange_thresholds = [{frames = [1, 5], area_ths = [2.5, inf]}]\n";

        String effective = Settings.effectiveToml(toml);

        assertThat(effective).contains("frame_scale = 1\n", "intensity_ths = [0, 99]\n");
        assertThat(Settings.parse(effective).segmentation().ranges())
                .isEqualTo(Settings.parse(toml).segmentation().ranges());
        assertThat(Settings.effectiveToml(effective)).isEqualTo(effective);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeEncodingWorksWithOrWithoutItsMark(String encoding) {
        for (String mark : List.of("", "\uFEFF")) {
            byte[] content = (mark + "name = 'ñ材'\r\nseed = 3\r\n").getBytes(Charset.forName(encoding));

            assertThat(stack(content).toml()).isEqualTo("name = \"ñ材\"\nseed = 3\n");
        }
    }

    @Test
    void aLegacyCodePageIsHarmlessInCommentsAndRefusedInValues() {
        Charset western = Charset.forName("windows-1252");

        assertThat(stack("seed = 3 # 25 °C, día 1".getBytes(western)).toml()).isEqualTo("seed = 3\n");
        assertThatThrownBy(() -> stack("\nvideo_paths = 'día.avi'".getBytes(western)))
                .hasMessageContainingAll("v.toml, line 2", "code page", "UTF-8");
    }

    /** The second byte of 表, ソ and 功 is a backslash. */
    @ParameterizedTest
    @CsvSource({
        "windows-31j, 表示, 932 (Shift JIS)",
        "windows-31j, メダカのソ, 932 (Shift JIS)",
        "Big5, 成功, 950 (Big5)",
        "GBK, 斑马鱼, 936 (GBK)",
        "x-windows-949, 물고기, 949 (Korean)",
        "windows-1252, día, 1252 (Western)"
    })
    void aLegacyCodePageIsNamedWhateverItsBytesDoToTheSyntax(String charset, String word, String named) {
        for (String line : List.of("name = \"%s\"", "name = '%s'", "identities_groups = {%s = [1]}")) {
            byte[] content = ("seed = 3\n" + line.formatted(word)).getBytes(Charset.forName(charset));

            assertThatThrownBy(() -> stack(content))
                    .hasMessageContainingAll("v.toml, line 2", named, "UTF-8")
                    .hasMessageNotContaining("escape");
        }
        assertThat(stack(("# " + word + "\nseed = 3").getBytes(Charset.forName(charset)))
                        .toml())
                .isEqualTo("seed = 3\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "number_of_animal = 3|Did you mean number_of_animals?",
                "number_of_animals = 2.5|a whole number from 0 to 1000, not 2.5",
                "intensity_ths = [130, 0]|the lower first",
                "area_ths = [nan, 5]|two areas",
                "tracking_intervals = [[5, 5]]|a later end",
                "use_bkg = True|lower case",
                "name = “fish”|straight quotes",
                "video_paths = \"C:\\Users\\a.avi\"|single quotes",
                "video_paths = \"C:\\new\\tank.avi\"|single quotes",
                "roi_list = '- Polygon [[0, 0], [1, 0], [1, 1]]'|only takes away",
                "roi_list = '+ Circle 5'|a list of regions",
                "background_subtraction_stat = 'medain'|\"median\"",
                "range_thresholds = [{frames = [1, 2], area_th = [1, 2]}]|Did you mean area_ths?",
                "range_thresholds = [{area_ths = [1, 2]}]|frames must be",
                "[segmentation]|no [heading]",
                "SEED = 2|set twice"
            })
    void aMistakeIsNamedWithItsFileAndLine(String line, String advice) {
        assertThatThrownBy(() -> stack("seed = 1\n" + line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("v.toml, line 2", advice);
    }

    @Test
    void hugeOrDeepSettingsAreRefused() {
        assertThatThrownBy(() -> stack("#".repeat(SettingsStack.MAX_BYTES + 1))).hasMessageContaining("1 MB");
        for (String deep : List.of(
                "a = " + "[".repeat(20) + "]".repeat(20),
                "a = " + "[".repeat(100_000),
                "a = " + "{b=".repeat(100_000),
                "a.".repeat(50_000) + "a = 1")) {
            assertThatThrownBy(() -> stack(deep))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("deep");
        }
    }

    @Test
    void idtrackeraisOwnKeysGetOneNoticeEachAndOldNamesStillWork() {
        StackedSettings stacked = stack("""
                session = "old"
                device = "cuda"
                bounding_box_images_on_ram = false
                number_of_jobs_for_segmentation = -2
                learning_percentage_difference_1_idcnn = 0.005
                contrastive_batchsize = 400
                roi_list = []
                id_image_size = ""
                """);

        assertThat(stacked.toml()).isEqualTo("name = \"old\"\nroi_list = []\n");
        assertThat(stacked.notices()).hasSize(5).allMatch(notice -> notice.contains("has no effect"));
    }

    @Test
    void resolutionReductionShrinksFramesOnlyInAFileFromVersion5() {
        String common = "resolution_reduction = 0.5\narea_ths = [10, 100]\n";

        SegmentationSettings five = stack(common + "session = 'a'").settings().segmentation();
        StackedSettings six = stack(common + "name = 'a'");

        assertThat(five.frameScale()).isEqualTo(0.5);
        assertThat(five.area()).contains(new Bounds(40, 400));
        assertThat(six.settings().segmentation().frameScale()).isEqualTo(1);
        assertThat(six.notices()).singleElement().asString().contains("resolution_reduction");
    }

    @Test
    void intervalsAreSortedMergedAndCutToTheVideo() {
        RecordingSettings recording = Settings.parse("tracking_intervals = [[50, 900], [0, 10], [5, 20], [950, 999]]")
                .recording();

        assertThat(recording.trackedRanges(100)).containsExactly(new FrameRange(0, 20), new FrameRange(50, 100));
    }

    @ParameterizedTest
    @CsvSource({
        "a.avi, lab/a.avi",
        "./day\\a.avi, lab/day/a.avi",
        "/home/ana/a.avi, lab/a.avi",
        "C:\\x\\a.avi, lab/a.avi"
    })
    void aPathInTheBucketNamesAKeyBelowTheSettings(String path, String key) {
        assertThat(stack("video_paths = '" + path + "'").settings().recording().videoPaths())
                .containsExactly(key);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../a.avi",
                "b/../../a.avi",
                "..\\a.avi",
                "/b/../a.avi",
                "https://example.org/a.avi",
                "file:/a.avi"
            })
    void aPathInTheBucketCannotLeaveIt(String path) {
        for (String key : List.of("video_paths", "background_subtraction_stat", "knowledge_transfer_folder")) {
            assertThatThrownBy(() -> stack(key + " = '" + path + "'"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageMatching("v.toml, line 1: " + key + " names .*(URL|leaves the folder).*");
        }
    }

    @Property(tries = 200, seed = "1")
    void anyTextSurvivesBeingWrittenAndRead(@ForAll @StringLength(max = 20) String text, @ForAll double number) {
        Map<String, Object> table = Map.of(text, List.of(text));

        Map<String, Entry> read = TomlSource.entries("t", TomlText.of(Map.of("t", table, "n", number)));

        assertThat(read.get("t").value()).isEqualTo(table);
        assertThat(((Number) read.get("n").value()).doubleValue()).isEqualTo(number + 0.0);
    }

    @Property(tries = 300, seed = "1")
    void noValueFailsInAnyOtherWayThanARefusal(
            @ForAll
                    @Chars({'[', ']', '{', '}', '"', '\'', '\\', ',', '=', '.', '1', '-', 'e', ' ', '\n', '#'})
                    @StringLength(max = 12)
                    String value) {
        for (String key : List.of("area_ths", "roi_list", "video_paths", "tracking_intervals", "range_thresholds")) {
            try {
                StackedSettings stacked = new SettingsStack()
                        .assignment(key + "=" + value, PathResolver.confined(""))
                        .build();
                assertThat(Settings.parse(stacked.toml())).isEqualTo(stacked.settings());
            } catch (BadInputException refusal) {
                assertThat(refusal).hasMessageContaining(key);
            }
        }
    }

    private static StackedSettings stack(String text) {
        return stack(text.getBytes(UTF_8));
    }

    private static StackedSettings stack(byte[] content) {
        return new SettingsStack()
                .file("v.toml", content, PathResolver.confined("lab/"))
                .build();
    }

    @Test
    void placesThatWereDrawnForAFolderApplyOnlyToFramesOfTheirSize() {
        String drawn =
                "length_unit = 4\nwall = \"Polygon [[0, 0], [9, 0], [9, 9]]\"\nzones = [{name = \"centre\", inner = 0.5}]\n";
        String defaults = drawn + DrawnOn.line(drawn, 640, 480);
        String inherited =
                new SettingsStack().text("defaults", defaults).build().toml();
        String withOwn = new SettingsStack()
                .text("defaults", defaults)
                .text("own", "length_unit = 8")
                .build()
                .toml();

        assertThat(DrawnOn.fitted(inherited, 640, 480)).isEqualTo(drawn);
        assertThat(DrawnOn.misfits(inherited, 320, 480)).containsExactly("length_unit", "wall");
        assertThat(DrawnOn.fitted(withOwn, 320, 480))
                .contains("length_unit = 8", "centre")
                .doesNotContain("wall", DrawnOn.KEY);
    }

    @Test
    void theLastWordOfASettingSuggestsIt() {
        assertThatThrownBy(() -> Settings.parse("animals = 1")).hasMessageContaining("Did you mean number_of_animals?");
    }
}
