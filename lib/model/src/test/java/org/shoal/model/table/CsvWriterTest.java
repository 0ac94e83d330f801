package org.shoal.model.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvWriterTest {
    @TempDir
    Path folder;

    @Test
    void numbersHaveTheDigitsOfExactRounding() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<Float> values = IntStream.range(0, 20_000)
                .mapToObj(i -> (float) (i % 2 == 0 ? Math.pow(10, random.nextDouble(-12, 5)) : i / 16.0))
                .toList();
        Path file = folder.resolve("numbers.csv");
        try (CsvWriter csv = new CsvWriter(file)) {
            for (float value : values) {
                csv.fixed(-value, 3).scientific(Math.min(1, value)).endRow();
            }
        }

        List<String> lines = Files.readAllLines(file);
        for (int row = 0; row < values.size(); row++) {
            BigDecimal exact = new BigDecimal(values.get(row));
            String[] cells = lines.get(row).split(",");
            assertThat(cells[0])
                    .isEqualTo("-" + exact.setScale(3, RoundingMode.HALF_EVEN).toPlainString());
            assertThat(cells[1]).matches("[1-9]\\.\\d{3}e[-+]\\d\\d");
            assertThat(new BigDecimal(cells[1]))
                    .isEqualByComparingTo(exact.min(BigDecimal.ONE).round(new MathContext(4, RoundingMode.HALF_EVEN)));
        }
    }

    @Test
    void edgeValuesAreSpeltAsNumPySpellsThem() throws IOException {
        Path file = folder.resolve("edges.csv");
        try (CsvWriter csv = new CsvWriter(file)) {
            csv.fixed(Double.NaN, 3).fixed(0, 3).integer(100).fixed(2e12, 1);
            csv.scientific(0).scientific(0.99996f).scientific(Float.NaN).endRow();
        }

        assertThat(file).hasContent("nan,0.000,100,2000000000000.0,0.000e+00,1.000e+00,nan");
    }

    @Test
    void textIsQuotedAndNeverAFormula() {
        assertThat(List.of("plain", "a,\"b\"", "=1+1", "@x", "-a"))
                .map(text -> new String(CsvWriter.cell(text), StandardCharsets.UTF_8))
                .containsExactly("plain", "\"a,\"\"b\"\"\"", "'=1+1", "'@x", "'-a");
    }
}
