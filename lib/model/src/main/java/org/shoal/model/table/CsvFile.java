package org.shoal.model.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
public final class CsvFile implements AutoCloseable {
    private static final int MAX_LINES_ABOVE_HEADER = 20;
    private static final int MAX_HEADER_LENGTH = 1 << 20;
    private static final Pattern OPEN_QUOTE = Pattern.compile("(^|[,;\t])\"[^\"]*$");
    private static final Pattern MISSING = Pattern.compile("(?i)|nan|na|#?n/a|null");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final String name;
    private final BufferedReader text;
    private List<String> headings = List.of();
    private List<String> columns = List.of();
    private char delimiter;
    private int headerLine;

    private CsvFile(String name, BufferedReader text) {
        this.name = name;
        this.text = text;
    }

    /**
     * Opens a file and finds its header.
     *
     * @param isHeader is asked about a line's cells in lower case
     * @param wanted completes "It needs ..."
     */
    public static CsvFile open(Path path, Predicate<List<String>> isHeader, String wanted) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(path + (Files.exists(path) ? " is not a file." : " does not exist."));
        }
        BOMInputStream bytes = BOMInputStream.builder()
                .setPath(path)
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get();
        // Names of animals need only stay different from each other, and in Latin-1 they do whatever the code page.
        String charset = bytes.hasBOM() ? bytes.getBOMCharsetName() : StandardCharsets.ISO_8859_1.name();
        CsvFile file = new CsvFile(path.toString(), new BufferedReader(new InputStreamReader(bytes, charset)));
        if (!file.findHeader(isHeader)) {
            file.close();
            throw new BadInputException(
                    path + " has no header that Shoal can read. It needs " + wanted + ", saved as CSV in UTF-8.");
        }
        return file;
    }

    /** The same for text that is at hand. Empty if it has no such header. */
    public static Optional<CsvFile> of(String name, String content, Predicate<List<String>> isHeader)
            throws IOException {
        CsvFile file = new CsvFile(name, new BufferedReader(new StringReader(content)));
        return file.findHeader(isHeader) ? Optional.of(file) : Optional.empty();
    }

    /** In lower case. */
    public List<String> columns() {
        return columns;
    }

    /** As the file spells them. */
    public List<String> headings() {
        return headings;
    }

    public void forEachRow(Consumer<Row> action) throws IOException {
        try (CSVParser parser = format().parse(text)) {
            for (CSVRecord record : parser) {
                if (!Arrays.stream(record.values()).allMatch(String::isBlank)) {
                    action.accept(new Row(record, headerLine + parser.getCurrentLineNumber()));
                }
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new BadInputException(name + " has a misplaced quotation mark. Save it again as CSV.", e);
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
            String line = nextLine().replaceFirst("^(\"?)#", "$1");
            // A spreadsheet's heading may be wrapped over several lines.
            while (OPEN_QUOTE.matcher(line).find()
                    && StringUtils.countMatches(line, '"') % 2 == 1
                    && headerLine++ < MAX_LINES_ABOVE_HEADER) {
                line += " " + nextLine();
            }
            for (char candidate : ",;\t".toCharArray()) {
                delimiter = candidate;
                headings = cellsOf(line);
                columns = headings.stream()
                        .map(heading -> heading.toLowerCase(Locale.ROOT))
                        .toList();
                if (!columns.isEmpty() && isHeader.test(columns)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Without the empty cells at the end. None if the line is not CSV with this delimiter. */
    private List<String> cellsOf(String line) throws IOException {
        try (CSVParser parser = format().parse(new StringReader(line))) {
            List<String> cells = parser.stream()
                    .flatMap(CSVRecord::stream)
                    .map(String::strip)
                    .toList();
            return cells.subList(
                    0,
                    IntStream.rangeClosed(1, cells.size())
                            .filter(end -> !cells.get(end - 1).isEmpty())
                            .max()
                            .orElse(0));
        } catch (UncheckedIOException misquoted) {
            return List.of();
        }
    }

    private CSVFormat format() {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .get();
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
    public final class Row {
        private final CSVRecord cells;
        private final long line;

        private Row(CSVRecord cells, long line) {
            this.cells = cells;
            this.line = line;
            if (cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isBlank())) {
                throw fault(
                        "it has more cells than the header. Give each column a heading, and write numbers with a decimal point");
            }
        }

        public String text(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column).strip() : "";
        }

        public long line() {
            return line;
        }

        /** The same, but a number from a spreadsheet with decimal commas gets a point. */
        public String textWithPoint(int column) {
            return delimiter == ';' && isNumber(column) ? withPoint(column) : text(column);
        }

        public boolean isNumber(int column) {
            return NUMBER.matcher(withPoint(column)).matches();
        }

        /** Where commas do not part the cells, they are decimal marks. */
        private String withPoint(int column) {
            return delimiter == ',' ? text(column) : text(column).replace(',', '.');
        }

        /** NaN for an empty cell. */
        public double number(int column) {
            String cell = withPoint(column);
            if (NUMBER.matcher(cell).matches()) {
                return Double.parseDouble(cell);
            }
            if (MISSING.matcher(cell).matches()) {
                return Double.NaN;
            }
            throw invalid(column, "a plain number, such as 1234.5");
        }

        public BadInputException invalid(int column, String wanted) {
            String cell = StringUtils.abbreviate(text(column).replaceAll("\\p{Cntrl}", "?"), 40);
            return fault(columns.get(column) + " must be " + wanted + ", not \"" + cell + "\"");
        }

        public BadInputException fault(String complaint) {
            return new BadInputException(name + ", line " + line + ": " + complaint + ".");
        }
    }
}
