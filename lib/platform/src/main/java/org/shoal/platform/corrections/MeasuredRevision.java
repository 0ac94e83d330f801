package org.shoal.platform.corrections;

import java.util.Optional;
import java.util.stream.IntStream;
import org.shoal.measures.MeasureOverview;
import org.shoal.measures.MeasureTable;
import org.shoal.measures.Measures;
import org.shoal.measures.TrialPaths;
import org.shoal.model.correction.Corrections;
import org.shoal.platform.stored.MeasureRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.StoredResult;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.Settings;

/** The measures of a result as one of its revisions leaves it, whether or not that one's files are written yet. */
public record MeasuredRevision(CorrectionLog log, Revision revision) {
    public static MeasuredRevision latest(CorrectionLog log) {
        return new MeasuredRevision(log, log.latest());
    }

    /** As stored. That of a release before measures is made now. */
    public MeasureTable table() {
        return written()
                .map(head -> MeasureRecords.table(head.getMeasures()))
                .orElseGet(() -> new Measures(paths(), settings()).table());
    }

    /** Empty until the revision's files are written, and for those that an earlier release wrote. */
    public Optional<MeasureOverview> stored() {
        return written()
                .filter(StoredResult::hasMeasureNotes)
                .map(head -> MeasureRecords.overview(head.getMeasures(), head.getMeasureNotes()));
    }

    /** The revision's own head, once that is written with its measures. */
    private Optional<StoredResult> written() {
        return Optional.of(log.result(revision.number()))
                .filter(StoredResults::exists)
                .map(stored -> revision.number() == 0 ? log.head() : stored.head())
                .filter(StoredResult::hasMeasures);
    }

    private MeasureSettings settings() {
        return Settings.parse(log.measureSettings(revision)).measures();
    }

    /** Read a block at a time. */
    public TrialPaths paths() {
        StoredResult head = log.head();
        Corrections corrections = new Corrections(revision.corrections());
        return MeasureRecords.paths(
                head,
                corrections.labels(StoredResults.labels(head)),
                IntStream.range(0, StoredResults.blockCount(head))
                        .mapToObj(block -> corrections
                                .applyTo(log.original().stretch(head, block))
                                .stretch()));
    }
}
