package org.shoal.measures.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.shoal.measures.MeasureTable;
import org.shoal.model.correction.SignOff;
import org.shoal.settings.TrialSheet;

/** The animals that have one value in the chosen column, without those that are excluded. */
record Group(String name, String colour, List<Animal> animals) {

    /** Okabe and Ito's colours, which most colour-blind readers can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8c8c8c");

    private static final String NO_VALUE = "(no value)";

    record Animal(Trial trial, MeasureTable.Row row) {

        double value(String column) {
            return trial.table().value(row, column);
        }

        String describe() {
            return trial.name() + ", " + row.arena() + ", animal " + row.label();
        }
    }

    /** In the order in which the sheet first names them, or in rising order if all are numbers. Animals without a value come last. */
    static List<Group> of(Experiment experiment, String column) {
        Map<String, List<Animal>> byValue = new LinkedHashMap<>();
        experiment.trials().stream()
                .flatMap(trial -> trial.table().rows().stream().map(row -> new Animal(trial, row)))
                .filter(animal -> animal.trial.review(animal.row) != SignOff.State.EXCLUDED)
                .sorted(Comparator.comparingLong(animal -> column.equals(ExperimentReport.BY_VIDEO)
                        ? 0
                        : animal.trial.sheetRows(animal.row).stream()
                                .mapToLong(TrialSheet.Row::line)
                                .findFirst()
                                .orElse(Long.MAX_VALUE)))
                .forEach(animal -> byValue.computeIfAbsent(
                                column.equals(ExperimentReport.BY_VIDEO)
                                        ? animal.trial.name()
                                        : animal.trial.cell(animal.row, column),
                                value -> new ArrayList<>())
                        .add(animal));
        boolean areNumbers =
                byValue.keySet().stream().allMatch(value -> value.isEmpty() || NumberUtils.isParsable(value));
        List<String> values = byValue.keySet().stream()
                .sorted(Comparator.comparing(String::isEmpty)
                        .thenComparingDouble(value -> areNumbers ? NumberUtils.toDouble(value) : 0))
                .toList();
        return IntStream.range(0, values.size())
                .mapToObj(at -> new Group(
                        values.get(at).isEmpty() ? NO_VALUE : values.get(at),
                        COLOURS.get(at % COLOURS.size()),
                        byValue.getOrDefault(values.get(at), List.of())))
                .toList();
    }

    Group only(Predicate<Animal> wanted) {
        return new Group(name, colour, animals.stream().filter(wanted).toList());
    }
}
