package org.shoal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

class TrialSheetTest {

    private static TrialSheet sheet(String text) {
        return TrialSheet.read("trials.csv", text.getBytes(StandardCharsets.UTF_8));
    }

    private static List<String> firstCells(List<TrialSheet.Row> rows) {
        return rows.stream().map(row -> row.cells().get(0)).toList();
    }

    @Example
    void aVideoIsMatchedWithOrWithoutItsExtensionInAnyCase() {
        TrialSheet sheet = sheet("Video,group\nA,1\nb.MP4,2\nday2\\a.mp4,3\nC:\\data\\c.avi,4\n'=d,5\nfish 1.5 mM,6\n");

        assertThat(Stream.of(
                                "a.mp4",
                                "day1/a.mp4",
                                "B.mp4",
                                "day2/A.mp4",
                                "c.avi",
                                "=d.mov",
                                "Fish 1.5 mM.mp4",
                                "b.avi",
                                "ab.mp4")
                        .map(video -> String.join("", firstCells(sheet.of(video).rows()))))
                .containsExactly("1", "1", "2", "3", "4", "5", "6", "", "");
    }

    @Example
    void anAnimalsOwnRowBeatsItsArenasWhichBeatsItsVideos() {
        SheetRows rows = sheet("video,arena,identity,group\na,,,video\na,b01,,arena\na,,2.0,number\na,,Ann,label\n")
                .of("a.mp4");

        assertThat(firstCells(rows.of("B1", 2, "2"))).containsExactly("number", "arena", "video");
        assertThat(firstCells(rows.of("B10", 3, "ann"))).containsExactly("label", "video");
    }

    @Property(tries = 100, seed = "1")
    void everyWayOfSavingGivesTheSameCells(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        char delimiter = ",;\t".charAt(random.nextInt(3));
        String ending = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
        Charset charset = Charset.forName(
                List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252").get(random.nextInt(4)));
        StringBuilder text = new StringBuilder(List.of("", "sep=" + delimiter + ending, "My trials" + ending + ending)
                .get(random.nextInt(3)));
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setRecordSeparator(ending)
                .setQuoteMode(random.nextBoolean() ? QuoteMode.ALL : QuoteMode.MINIMAL)
                .get();
        format.printRecord(text, "video", "Dose,\nµM", "note", "Number of animals", "trial_start", "");
        format.printRecord(
                text,
                "a.mp4",
                delimiter == ';' ? "0,5" : "0.5",
                "\"Größe\"; -/-, <b>",
                "4",
                delimiter == ';' ? "1,5" : "1.5",
                "");
        format.printRecord(text, "", "", "", "", "", "");

        TrialSheet sheet = TrialSheet.read("trials.csv", text.toString().getBytes(charset));

        assertThat(sheet.fault()).isEmpty();
        assertThat(sheet.columns()).containsExactly("Dose, µM", "note", "Number of animals", "trial_start");
        assertThat(sheet.rows())
                .singleElement()
                .returns(List.of("0.5", "\"Größe\"; -/-, <b>", "4", "1.5"), TrialSheet.Row::cells);
        assertThat(sheet.of("a.mp4").toml()).isEqualTo("number_of_animals = 4\ntrial_start = 1.5\n");
    }

    @Example
    void whatIsAmbiguousIsRefusedWithItsLine() {
        Map.of(
                        "video,group\na,x\nA.mp4,y",
                        "two values of group",
                        "video,number_of_animals\na,2.5",
                        "line 2",
                        "video,trial_start\na,1:30",
                        "such as 90",
                        "video,arena,number_of_animals\na,A1,1\na,A2,1",
                        "whole video",
                        "video,group,Group\na,x,y",
                        "two columns",
                        "video,group\na,x,y",
                        "a heading",
                        "video,group\na,\"x",
                        "quotation mark")
                .forEach((text, words) ->
                        assertThat(sheet(text).fault().orElse("")).contains("trials.csv", words));
        assertThat(TrialSheet.read("trials.csv", "video,group\na,対照群".getBytes(Charset.forName("Shift_JIS")))
                        .fault()
                        .orElse(""))
                .contains("CSV UTF-8");
        assertThat(sheet("file,group\na,x").remarks())
                .singleElement()
                .asString()
                .contains("no column named video");
    }

    @Example
    void theNearestSheetAtOrAboveAVideoIsItsOwn() {
        Map<String, String> files = Map.of("trials.csv", "video,g\nb/x,top", "a/Trials.csv", "video,g\nx,near");
        TrialSheets sheets = new TrialSheets(
                key -> Optional.ofNullable(files.get(key)).map(text -> text.getBytes(StandardCharsets.UTF_8)));

        assertThat(firstCells(sheets.of("a/day/x.mp4").orElseThrow().rows())).containsExactly("near");
        assertThat(firstCells(sheets.of("b/x.mp4").orElseThrow().rows())).containsExactly("top");
        assertThat(sheets.of("/elsewhere/x.mp4")).isEmpty();
    }
}
