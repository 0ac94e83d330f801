package org.shoal.settings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.shoal.model.BadInputException;
import org.shoal.model.UnicodeText;
import org.shoal.model.table.CsvFile;

/**
 * A {@code trials.csv}: what the experimenter knows of each video, arena or animal.
 *
 * @param name what messages call it
 * @param columns the headings of all but {@code video}, {@code arena} and {@code identity}
 * @param remarks what the user should know about how it was read
 * @param fault why it cannot be read, in which case it has no rows
 */
public record TrialSheet(
        String name, List<String> columns, List<Row> rows, List<String> remarks, Optional<String> fault) {

    public static final String FILE = "trials.csv";
    public static final int MAX_BYTES = 4 << 20;

    private static final String VIDEO = "video";
    private static final List<String> KEYS = List.of(VIDEO, "arena", "identity");
    private static final int MAX_COLUMNS = 200;
    private static final Pattern ABSOLUTE = Pattern.compile("(?s)(/|[a-z]:/).*/|[a-z]:/|/");

    /**
     * One line of the sheet.
     *
     * @param video as it is written there
     * @param key the same as it is compared
     * @param arena empty for all
     * @param identity a number or a label; empty for all
     * @param cells one for each column
     */
    public record Row(
            long line,
            String video,
            String key,
            String arena,
            String identity,
            List<String> cells,
            Optional<Integer> animals,
            Optional<Object> start) {}

    /** Never throws: a sheet that cannot be read has a {@link #fault}. */
    public static TrialSheet read(String name, byte[] content) {
        try {
            return parse(name, content);
        } catch (BadInputException e) {
            return new TrialSheet(name, List.of(), List.of(), List.of(), Optional.ofNullable(e.getMessage()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The rows of a video, whose path starts at the sheet's folder. Rows that give its folder too beat those with its name alone. */
    public SheetRows of(String video) {
        String path = key(video);
        List<Row> exact = named(path);
        return new SheetRows(this, exact.isEmpty() ? named(path.substring(path.lastIndexOf('/') + 1)) : exact);
    }

    private List<Row> named(String path) {
        List<String> spellings = List.of(path, stem(path), path.replaceFirst("\\.parts\\.toml$", ""));
        return rows.stream().filter(row -> spellings.contains(row.key)).toList();
    }

    private static TrialSheet parse(String name, byte[] content) throws IOException {
        if (content.length > MAX_BYTES) {
            throw new BadInputException(name + " is larger than 4 MB, the limit for a sheet. Is it the right file?");
        }
        List<String> remarks = new ArrayList<>();
        Optional<CsvFile> found = CsvFile.of(name, text(name, content, remarks), columns -> columns.contains(VIDEO));
        if (found.isEmpty()) {
            return new TrialSheet(
                    name,
                    List.of(),
                    List.of(),
                    List.of(
                            name
                                    + " has no column named video, so it is passed over. Name the column of the videos that way, and save the sheet as CSV."),
                    Optional.empty());
        }
        CsvFile csv = found.get();
        List<String> names =
                csv.columns().stream().map(column -> column.replace(' ', '_')).toList();
        checkHeader(name, names);
        int[] own = IntStream.range(0, names.size())
                .filter(column -> !KEYS.contains(names.get(column)))
                .toArray();
        List<Row> rows = new ArrayList<>();
        csv.forEachRow(row -> rows.add(row(row, names, own)));
        List<String> columns = Arrays.stream(own)
                .mapToObj(column -> names.get(column).isEmpty()
                        ? "column_" + (column + 1)
                        : csv.headings().get(column))
                .toList();
        TrialSheet sheet = new TrialSheet(name, columns, List.copyOf(rows), List.copyOf(remarks), Optional.empty());
        Map<String, List<Row>> byVideo = rows.stream().collect(Collectors.groupingBy(Row::key));
        byVideo.keySet().stream()
                .filter(key -> !key.isEmpty())
                .forEach(key -> new SheetRows(
                                sheet,
                                Stream.of(key, stem(key))
                                        .distinct()
                                        .flatMap(spelling -> byVideo.getOrDefault(spelling, List.of()).stream())
                                        .toList())
                        .refuseContradictions());
        return sheet;
    }

    private static String text(String name, byte[] content, List<String> remarks) {
        String text = UnicodeText.decode(content);
        if (text.startsWith("PK\u0003\u0004")) {
            throw new BadInputException(
                    name + " is a spreadsheet's own file under another name. Save it as CSV UTF-8.");
        }
        if (text.indexOf(TomlSource.UNDECODABLE) >= 0) {
            text = LegacyEncoding.western(content)
                    .orElseThrow(() -> new BadInputException(
                            name + " has letters in " + LegacyEncoding.describe(content) + ". Save it as CSV UTF-8."));
            remarks.add(
                    name
                            + " is not in UTF-8, and was read as Western European text. If its letters look wrong, save it as CSV UTF-8.");
        }
        // Text that is pasted from a page or a document often brings no-break or zero-width spaces along.
        return Normalizer.normalize(UnicodeText.tidy(text), Normalizer.Form.NFC)
                .replace("\u200B", "")
                .replaceAll("[\u00A0\u202F]", " ");
    }

    private static void checkHeader(String name, List<String> names) {
        if (names.size() > MAX_COLUMNS) {
            throw new BadInputException(name + " has more than " + MAX_COLUMNS + " columns. Is it the right file?");
        }
        for (String column : names) {
            if (!column.isEmpty() && names.indexOf(column) != names.lastIndexOf(column)) {
                throw new BadInputException(
                        name + " has two columns named " + column + ". Give each a name of its own.");
            }
        }
    }

    private static Row row(CsvFile.Row row, List<String> names, int[] own) {
        String video = row.text(names.indexOf(VIDEO));
        return new Row(
                row.line(),
                video,
                ABSOLUTE.matcher(key(video)).lookingAt() ? StringUtils.substringAfterLast(key(video), '/') : key(video),
                row.text(names.indexOf("arena")),
                row.textWithPoint(names.indexOf("identity")).replaceFirst("^0*(\\d+)(\\.0+)?$", "$1"),
                Arrays.stream(own).mapToObj(row::textWithPoint).toList(),
                animals(row, names.indexOf(Settings.ANIMALS)),
                start(row, names.indexOf(TrialSettings.START)));
    }

    private static Optional<Integer> animals(CsvFile.Row row, int column) {
        double count = row.number(column);
        if (!Double.isNaN(count) && (count != Math.rint(count) || count < 1 || count > Settings.MAX_ANIMALS)) {
            throw row.invalid(column, "a whole number from 1 to " + Settings.MAX_ANIMALS);
        }
        return Double.isNaN(count) ? Optional.empty() : Optional.of((int) count);
    }

    /** A time such as 1:30 is refused, since a spreadsheet takes that for hours and minutes. */
    private static Optional<Object> start(CsvFile.Row row, int column) {
        if (row.text(column).equalsIgnoreCase(TrialSettings.RELEASE)) {
            return Optional.of(TrialSettings.RELEASE);
        }
        double seconds = row.text(column).contains(":") ? -1 : row.number(column);
        if (seconds < 0 || seconds > TrialSettings.MAX_SECONDS) {
            throw row.invalid(column, "seconds from the video's start, such as 90, or the word release");
        }
        return Double.isNaN(seconds) ? Optional.empty() : Optional.of(seconds);
    }

    /** Shoal's own tables put an apostrophe before a name that a spreadsheet would take for a formula. */
    private static String key(String video) {
        return Normalizer.normalize(video, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replace('\\', '/')
                .replaceFirst("^(\\./|'(?=[-=+@]))", "");
    }

    private static String stem(String path) {
        return path.replaceFirst("\\.[a-z0-9]{2,5}$", "");
    }
}
