package org.shoal.cli.evaluate;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.lang3.StringUtils;
import org.shoal.model.BadInputException;

/**
 * A table as scripts and spreadsheets save it: with commas, semicolons or tabs, perhaps with a byte-order mark, with
 * a title above its header, and with empty rows.
 */
final class CsvFile implements AutoCloseable {
    private static final int MAX_LINES_ABOVE_HEADER = 20;
    private static final int MAX_HEADER_LENGTH = 1 << 20;
    private static final Pattern MISSING = Pattern.compile("(?i)|nan|na|#?n/a|null");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final Path path;
    private final BufferedReader text;
    private List<String> columns = List.of();
    private char delimiter;
    private int headerLine;

    private CsvFile(Path path, BufferedReader text) {
        this.path = path;
        this.text = text;
    }

    /**
     * Opens a file and finds its header.
     *
     * @param isHeader is asked about a line's cells in lower case
     * @param wanted completes "It needs ..."
     */
    static CsvFile open(Path path, Predicate<List<String>> isHeader, String wanted) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(path + (Files.exists(path) ? " is not a file." : " does not exist."));
        }
        BOMInputStream bytes = BOMInputStream.builder()
                .setPath(path)
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get();
        // Names of animals need only stay different from each other, and in Latin-1 they do whatever the code page.
        String charset = bytes.hasBOM() ? bytes.getBOMCharsetName() : StandardCharsets.ISO_8859_1.name();
        CsvFile file = new CsvFile(path, new BufferedReader(new InputStreamReader(bytes, charset)));
        if (!file.findHeader(isHeader)) {
            file.close();
            throw new BadInputException(
                    path + " has no header that Shoal can read. It needs " + wanted + ", saved as CSV in UTF-8.");
        }
        return file;
    }

    List<String> columns() {
        return columns;
    }

    void forEachRow(Consumer<Row> action) throws IOException {
        try (CSVParser parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .get()
                .parse(text)) {
            for (CSVRecord record : parser) {
                if (!Arrays.stream(record.values()).allMatch(String::isBlank)) {
                    action.accept(new Row(record, headerLine + parser.getCurrentLineNumber()));
                }
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new BadInputException(path + " has a misplaced quotation mark. Save it again as CSV.", e);
            }
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private boolean findHeader(Predicate<List<String>> isHeader) throws IOException {
        while (headerLine++ < MAX_LINES_ABOVE_HEADER) {
            String line = nextLine().toLowerCase(Locale.ROOT).replace("\"", "").replaceFirst("^#", "");
            for (char candidate : ",;\t".toCharArray()) {
                delimiter = candidate;
                columns = Arrays.stream(line.split(String.valueOf(candidate)))
                        .map(String::strip)
                        .toList();
                if (!columns.isEmpty() && isHeader.test(columns)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Bounded, for a video given by mistake may have no line ends. */
    private String nextLine() throws IOException {
        StringBuilder line = new StringBuilder();
        int next = text.read();
        while (next >= 0 && next != '\n' && next != '\r' && line.length() < MAX_HEADER_LENGTH) {
            line.append((char) next);
            next = text.read();
        }
        text.mark(1);
        if (next != '\r' || text.read() != '\n') {
            text.reset();
        }
        return line.toString();
    }

    /** One row that is not empty. */
    final class Row {
        private final CSVRecord cells;
        private final long line;

        private Row(CSVRecord cells, long line) {
            this.cells = cells;
            this.line = line;
            if (cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isBlank())) {
                throw fault("it has more cells than the header. Write numbers with a decimal point");
            }
        }

        String text(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column).strip() : "";
        }

        boolean isNumber(int column) {
            return NUMBER.matcher(withPoint(column)).matches();
        }

        /** Where commas do not part the cells, they are decimal marks. */
        private String withPoint(int column) {
            return delimiter == ',' ? text(column) : text(column).replace(',', '.');
        }

        /** NaN for an empty cell. */
        double number(int column) {
            String cell = withPoint(column);
            if (NUMBER.matcher(cell).matches()) {
                return Double.parseDouble(cell);
            }
            if (MISSING.matcher(cell).matches()) {
                return Double.NaN;
            }
            throw invalid(column, "a plain number, such as 1234.5");
        }

        BadInputException invalid(int column, String wanted) {
            String cell = StringUtils.abbreviate(text(column).replaceAll("\\p{Cntrl}", "?"), 40);
            return fault(columns.get(column) + " must be " + wanted + ", not \"" + cell + "\"");
        }

        BadInputException fault(String complaint) {
            return new BadInputException(path + ", line " + line + ": " + complaint + ".");
        }
    }
}
