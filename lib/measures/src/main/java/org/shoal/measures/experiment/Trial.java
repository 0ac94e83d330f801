package org.shoal.measures.experiment;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shoal.measures.MeasureFiles;
import org.shoal.measures.MeasureTable;
import org.shoal.measures.Measures;
import org.shoal.measures.Profile;
import org.shoal.model.correction.SignOff;
import org.shoal.model.table.FileSink;
import org.shoal.model.trajectory.Verdict;
import org.shoal.settings.Settings;
import org.shoal.settings.SheetRows;
import org.shoal.settings.TrialSheet;

/**
 * One video of an experiment, at one revision.
 *
 * @param name its path from the experiment's folder
 * @param sheet what the nearest trials.csv says of it; empty if there is none
 * @param details are loaded only for the further tables and the report
 */
public record Trial(
        String name, int revision, MeasureTable table, Optional<SheetRows> sheet, Supplier<Details> details) {

    /**
     * @param tables opens one of its tables, such as bouts.csv; empty if it has no such table
     * @param tracker the Shoal that tracked it, by its version; empty for another tracker's result
     * @param byPaths whether identities rest on paths alone
     */
    public record Details(
            Function<String, Optional<InputStream>> tables,
            Supplier<List<Profile>> profiles,
            Settings settings,
            Optional<String> tracker,
            boolean byPaths) {

        /** Of measures that are at hand. Their tables are kept in memory. */
        public static Details of(Measures measures, Settings settings, Optional<String> tracker, boolean byPaths) {
            Map<String, byte[]> tables = new HashMap<>();
            MeasureFiles.write(measures, "", (name, content) -> {
                if (JoinedTable.ALL.stream().anyMatch(joined -> joined.source().equals(name))) {
                    FileSink.staged(name, content, file -> tables.put(name, Files.readAllBytes(file)));
                }
            });
            List<Profile> profiles = Profile.of(measures);
            return new Details(
                    name -> Optional.ofNullable(tables.get(name)).map(ByteArrayInputStream::new),
                    () -> profiles,
                    settings,
                    tracker,
                    byPaths);
        }
    }

    /** The sheet's rows for one animal, the most specific first. */
    List<TrialSheet.Row> sheetRows(MeasureTable.Row animal) {
        return sheet.map(rows -> rows.of(animal.arena(), animal.identity(), animal.label()))
                .orElse(List.of());
    }

    /** What the sheet says of an animal in one column; empty if nothing. */
    String cell(MeasureTable.Row animal, String column) {
        List<String> columns = sheet.map(rows -> rows.sheet().columns()).orElse(List.of());
        return IntStream.range(0, columns.size())
                .filter(at -> columns.get(at).equalsIgnoreCase(column))
                .boxed()
                .flatMap(at -> sheetRows(animal).stream().map(row -> row.cells().get(at)))
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElse("");
    }

    SignOff.State review(MeasureTable.Row animal) {
        return table.signOff().of(animal.identity() - 1);
    }

    /** Whether an animal's numbers are neither reliable nor signed off. */
    boolean isUnchecked(MeasureTable.Row animal) {
        return !animal.verdict().equals(Verdict.RELIABLE.word())
                && review(animal).needsLook(animal.verdict());
    }
}
