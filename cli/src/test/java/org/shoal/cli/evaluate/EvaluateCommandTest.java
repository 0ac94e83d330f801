package org.shoal.cli.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shoal.cli.Run;

class EvaluateCommandTest {
    private static final String TRUTH = "frame,id,x,y\n0,Año,10.5,5\n0,Bo,90,5\n1,Año,11.5,5\n1,Bo,91,5\n";
    private static final String FOUND = "time,x1,y1,x2,y2\n0.000,90,5,10,5\n0.040,nan,nan,11,5\n";

    @TempDir
    Path folder;

    private Run evaluate(byte[] truth, String found, Object... options) throws IOException {
        Path truthFile = Files.write(folder.resolve("truth.csv"), truth);
        Path foundFile = Files.writeString(folder.resolve("trajectories.csv"), found);
        return Run.of(Stream.concat(Stream.of("evaluate", truthFile, foundFile), Stream.of(options))
                .toArray());
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static Stream<byte[]> savedTruths() {
        return Stream.of(
                utf8(TRUTH),
                utf8("\uFEFF" + TRUTH.replace("\n", "\r\n")),
                TRUTH.replace(',', '\t').getBytes(StandardCharsets.UTF_16),
                TRUTH.getBytes(StandardCharsets.ISO_8859_1),
                utf8(TRUTH.replace(',', ';').replace('.', ',')),
                utf8("Tank 3, day 1\n\n" + TRUTH.replace("frame,id", "\"Frame\", ID") + ",,,\n2,Bo,,\n"));
    }

    @ParameterizedTest
    @MethodSource("savedTruths")
    void theTruthScoresTheSameHoweverItWasSaved(byte[] truth) throws IOException {
        assertThat(evaluate(truth, FOUND).succeeded().out())
                .contains("\"idf1\": 0.85714", "\"recall\": 0.75", "\"error_apart_px\": 0.5");
    }

    static Stream<Arguments> slips() {
        return Stream.of(
                Arguments.of(utf8("bo"), "\"Bo\" and \"bo\""),
                Arguments.of(utf8("Ano"), "\"Año\" and \"Ano\""),
                Arguments.of(utf8("AÑO"), "\"Año\" and \"AÑO\""),
                Arguments.of(utf8("An\u0303o"), "\"Año\" and \"An\u0303o\""),
                Arguments.of("Año".getBytes(StandardCharsets.ISO_8859_1), "\"Año\" and \"Año\""),
                Arguments.of(new byte[] {(byte) 0xC1, (byte) 0xC3, (byte) 0xB1, 'o'}, "\"Año\" and \"Áño\""),
                Arguments.of(utf8("Bo\u00A0"), "\"Bo\" and \"Bo<U+00A0>\""),
                Arguments.of(utf8("\uFEFFBo"), "\"Bo\" and \"<U+FEFF>Bo\""),
                Arguments.of(new byte[] {'B', 'o', (byte) 0xE9}, "\"Bo\" and \"Boé\""));
    }

    @ParameterizedTest
    @MethodSource("slips")
    void idsThatAlmostAgreeAreNamed(byte[] id, String named) throws IOException {
        ByteArrayOutputStream truth = new ByteArrayOutputStream();
        Stream.of(utf8(TRUTH + "2,"), id, utf8(",92,5\n")).forEach(truth::writeBytes);

        assertThat(evaluate(truth.toByteArray(), FOUND + "0.08,92,5,12,5\n")
                        .succeeded()
                        .err())
                .containsOnlyOnce("Warning: ")
                .contains("truth.csv", named);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "Shift_JIS"})
    void idsThatReallyDifferGetNoWarning(String charset) throws IOException {
        String truth = "frame,id,x,y\n0,1,1,1\n0,11,2,2\n0,-1,3,3\n0,魚1,4,4\n0,鳥1,5,5\n";

        assertThat(evaluate(truth.getBytes(charset), FOUND).succeeded().err()).isEmpty();
    }

    @Test
    void theTrajectoriesColumnsAreFoundByName() throws IOException {
        String shuffled = "y2,x2,note,y1,x1,time\n5,10,calm,5,90,0\n5,11,,nan,nan,0.04\n";

        assertThat(evaluate(utf8(TRUTH), shuffled).succeeded().out()).contains("\"idf1\": 0.85714");
        assertThat(evaluate(utf8(TRUTH), "time,x1,y1,x3,y3\n0,1,1,1,1\n").refusal())
                .contains("time, x1, y1");
        assertThat(evaluate(utf8(TRUTH), "time,x1,y1\n").refusal()).contains("no rows");
    }

    @Test
    void aFigureBelowTheLeastAskedForFails() throws IOException {
        evaluate(utf8(TRUTH), FOUND, "--min-recall", 0.75).succeeded();
        assertThat(evaluate(utf8(TRUTH), FOUND, "--min-recall", 0.75, "--radius", 0.4)
                        .refusal())
                .contains("recall");
        assertThat(evaluate(utf8(TRUTH), FOUND, "--min-idf1", 0.9).refusal()).contains("idf1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2,Bo,left,5   | line 6: x must be a plain number",
                "-1,Bo,1,5     | line 6: frame must be a whole number",
                "1,Bo,1,5      | line 6: this animal has another row for frame 1",
                "2,Bo,1,5,5,2  | line 6: it has more cells than the header",
                "2,\"Bo,1,5    | quotation mark",
            })
    void aBadRowIsNamed(String row, String message) throws IOException {
        assertThat(evaluate(utf8(TRUTH + row), FOUND).refusal()).contains("truth.csv", message);
    }

    @Test
    void swappedFilesAreRefused() throws IOException {
        assertThat(evaluate(utf8(FOUND), TRUTH).refusal()).contains("frame, id, x and y");
        assertThat(evaluate(utf8(TRUTH), TRUTH).refusal()).contains("time, x1, y1");
    }
}
