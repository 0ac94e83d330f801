package org.shoal.video;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.shoal.model.BadInputException;
import org.shoal.model.UnicodeText;
import org.shoal.model.math.Statistics;

/**
 * A side file with the time of each frame, one on each line: a Raspberry Pi's {@code .pts}, or a table with a column of times. Whatever could
 * be read in two ways is refused.
 */
public final class TimestampFile {
    /** The endings that replace a video's extension, in the order in which they are looked for. */
    public static final List<String> ENDINGS = List.of(".pts", ".timestamps.csv");

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern CLOCK = Pattern.compile(
            "(?:(\\d{4}-\\d\\d-\\d\\d)[T ])?(\\d{1,4}):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)(?:Z|[-+]\\d\\d:?\\d\\d)?");
    private static final Pattern TIME_NAME = Pattern.compile("(?i).*(time|stamp|pts|elapsed).*|t([^a-z].*)?");

    /** Times with no unit are read in the one that gives the video's own rate within this factor. */
    private static final double RATE_FACTOR = 3;

    /** Nanoseconds since 1970 stay far below this. */
    private static final double MAX_TIME = 1e20;

    private static final String EXAMPLE =
            " Write one time on each line, under a heading with its unit, such as time_ms.";

    private final String name;
    private final List<Row> rows = new ArrayList<>();
    private List<String> heading = List.of();

    private record Row(long line, List<String> cells) {}

    private TimestampFile(String name, String text) {
        this.name = name;
        String last = text.strip().substring(text.strip().lastIndexOf('\n') + 1);
        char delimiter = Stream.of(';', '\t')
                .filter(mark -> last.indexOf(mark) >= 0)
                .findFirst()
                .orElse(',');
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setCommentMarker('#')
                .setTrim(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                add(parser.getCurrentLineNumber(), record.toList());
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(name + " has a quotation mark that is not closed." + EXAMPLE, e);
        }
    }

    /** {@code video} has the times that the file replaces. */
    public static FrameTimes read(String name, byte[] content, FrameTimes video) {
        return new TimestampFile(name, UnicodeText.decode(content)).times(video);
    }

    /** Of the lines before the first time, the last is the heading. */
    private void add(long line, List<String> cells) {
        if (cells.stream().allMatch(String::isEmpty)) {
            return;
        }
        boolean isData = cells.stream()
                .anyMatch(cell ->
                        NUMBER.matcher(cell).matches() || CLOCK.matcher(cell).matches());
        if (isData || !rows.isEmpty()) {
            rows.add(new Row(line, cells));
        } else {
            heading = cells;
        }
    }

    private FrameTimes times(FrameTimes video) {
        int frames = video.seconds().length;
        if (rows.size() != frames) {
            throw new BadInputException(name + " has " + rows.size() + " times, but the video has " + frames
                    + " frames. Give each frame one line, or set frames_per_second to leave the file aside.");
        }
        int column = column();
        List<BigDecimal> values = rows.stream().map(row -> value(row, column)).toList();
        for (int at = 1; at < frames; at++) {
            if (values.get(at).compareTo(values.get(at - 1)) <= 0) {
                throw refusal(
                        rows.get(at),
                        rows.get(at).cells.get(column) + " is no later than the time before it. Times must rise.");
            }
        }
        double[] steps = values.stream()
                .mapToDouble(value -> value.subtract(values.get(0)).doubleValue())
                .toArray();
        double unit =
                frames == 1 || CLOCK.matcher(rows.get(0).cells.get(column)).matches() ? 1 : unit(column, steps, video);
        return FrameTimes.stamped(
                Arrays.stream(steps).map(value -> value * unit).toArray(), video.known() ? video.rate() : 0);
    }

    private int column() {
        int width = rows.get(0).cells.size();
        rows.stream()
                .filter(row -> row.cells.size() != (heading.isEmpty() ? width : heading.size()))
                .findFirst()
                .ifPresent(row -> {
                    throw refusal(
                            row,
                            "it has " + row.cells.size()
                                    + " cells, unlike the first line. Numbers need a decimal point, and no separator of thousands.");
                });
        int[] filled = IntStream.range(0, width)
                .filter(column -> !rows.get(0).cells.get(column).isEmpty())
                .toArray();
        int[] named = IntStream.range(0, heading.size())
                .filter(column -> TIME_NAME.matcher(heading.get(column)).matches()
                        || TimeUnits.seconds(heading.get(column)).isPresent())
                .toArray();
        int[] possible = named.length == 0 && filled.length == 1 ? filled : named;
        if (possible.length != 1) {
            throw new BadInputException(name + " has several columns, and "
                    + (named.length == 0 ? "none" : "more than one") + " is headed as a time." + EXAMPLE);
        }
        return possible[0];
    }

    private BigDecimal value(Row row, int column) {
        String cell = row.cells.get(column);
        Matcher clock = CLOCK.matcher(cell);
        try {
            if (clock.matches()) {
                long days = clock.group(1) == null
                        ? 0
                        : LocalDate.parse(clock.group(1)).toEpochDay();
                long minutes = 60 * (24 * days + Long.parseLong(clock.group(2))) + Long.parseLong(clock.group(3));
                return BigDecimal.valueOf(60 * minutes)
                        .add(new BigDecimal(clock.group(4).replace(',', '.')));
            }
            if (NUMBER.matcher(cell).matches() && Math.abs(Double.parseDouble(cell.replace(',', '.'))) < MAX_TIME) {
                return new BigDecimal(cell.replace(',', '.'));
            }
        } catch (DateTimeParseException e) {
            throw refusal(row, cell + " is no date.");
        }
        throw refusal(row, "\"" + StringUtils.abbreviate(cell, 40) + "\" is no time." + EXAMPLE);
    }

    /** In seconds: as the heading or the format says, or else as fits the video. */
    private double unit(int column, double[] values, FrameTimes video) {
        double step = Statistics.median(IntStream.range(1, values.length)
                .mapToDouble(at -> values[at] - values[at - 1])
                .toArray());
        return Stream.of(
                        heading.isEmpty()
                                ? new String[0]
                                : heading.get(column).split("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})"))
                .flatMap(word -> TimeUnits.seconds(word).stream())
                .reduce((first, last) -> last)
                .or(() -> Optional.of(1e-3)
                        .filter(milliseconds -> name.toLowerCase(Locale.ROOT).endsWith(".pts")))
                .or(() -> Stream.of(1.0, 1e-3, 1e-6, 1e-9)
                        .filter(unit -> Math.abs(Math.log(step * unit * video.rate())) <= Math.log(RATE_FACTOR))
                        .findFirst())
                .orElseThrow(() -> new BadInputException(
                        name + " does not say the unit of its times, and none fits the video." + EXAMPLE));
    }

    private BadInputException refusal(Row row, String complaint) {
        return new BadInputException(name + ", line " + row.line + ": " + complaint);
    }
}
