package org.shoal.platform.corrections;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.shoal.measures.MeasureFiles;
import org.shoal.measures.MeasureTable;
import org.shoal.measures.Profile;
import org.shoal.measures.experiment.Trial;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.FindingRecords;
import org.shoal.platform.stored.MeasureRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.StoredProfiles;
import org.shoal.proto.StoredResult;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.Settings;
import org.shoal.settings.SheetRows;

/** Stored results as the trials of an experiment. */
public final class StoredTrials {

    private StoredTrials() {}

    /** {@code log} is asked for only if the revision's files are not written yet, or an earlier release wrote them. */
    public static Trial of(
            String name,
            StoredResults original,
            int revision,
            MeasureTable table,
            Optional<SheetRows> sheet,
            Supplier<CorrectionLog> log) {
        Supplier<MeasuredRevision> measured =
                () -> new MeasuredRevision(log.get(), log.get().revision(revision));
        Map<Integer, Trial.Details> once = new ConcurrentHashMap<>();
        return new Trial(
                name,
                revision,
                table,
                sheet,
                () -> once.computeIfAbsent(
                        revision, number -> details(CorrectionLog.result(original, number), measured)));
    }

    private static Trial.Details details(StoredResults result, Supplier<MeasuredRevision> measured) {
        Optional<StoredResult> written = MeasuredRevision.written(result);
        if (written.isEmpty()) {
            MeasuredRevision revision = measured.get();
            StoredResult head = revision.log().head();
            Settings settings =
                    Settings.parse(MeasureSettings.outside(head.getRequest().getSettingsToml())
                            + revision.log().measureSettings(revision.revision()));
            return Trial.Details.of(
                    revision.measures(), settings, Optional.of(head.getShoalVersion()), isByPaths(head));
        }
        StoredResult head = written.get();
        return new Trial.Details(
                table -> Optional.of(MeasureFiles.FOLDER + table)
                        .filter(file -> result.has(List.of(file)))
                        .map(file -> result.store().open(Bucket.RESULTS, result.prefix() + file)),
                () -> head.getFilesList().contains(StoredResults.PROFILES)
                        ? MeasureRecords.profiles(result.load(StoredResults.PROFILES, StoredProfiles.parser()))
                        : Profile.of(measured.get().measures()),
                Settings.parse(head.getRequest().getSettingsToml()),
                Optional.of(head.getShoalVersion()),
                isByPaths(head));
    }

    private static boolean isByPaths(StoredResult head) {
        return FindingRecords.count(head.getFindingsList(), FindingCode.PATHS_ONLY) > 0;
    }
}
