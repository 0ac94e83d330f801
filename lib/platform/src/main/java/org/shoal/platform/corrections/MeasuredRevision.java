package org.shoal.platform.corrections;

import java.util.Optional;
import java.util.stream.IntStream;
import org.shoal.measures.MeasureOverview;
import org.shoal.measures.MeasureTable;
import org.shoal.measures.Measures;
import org.shoal.measures.TrialPaths;
import org.shoal.model.correction.Corrections;
import org.shoal.platform.stored.HeadReader;
import org.shoal.platform.stored.MeasureRecords;
import org.shoal.platform.stored.SignOffRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredResult;
import org.shoal.settings.MeasureSettings;
import org.shoal.settings.Settings;

/** The measures of a result as one of its revisions leaves it, whether or not that one's files are written yet. */
public record MeasuredRevision(CorrectionLog log, Revision revision) {
    public static MeasuredRevision latest(CorrectionLog log) {
        return new MeasuredRevision(log, log.latest());
    }

    /** The table of a revision whose files are written, unless a release before measures wrote them. */
    public static Optional<MeasureTable> storedTable(StoredResults result) {
        return written(result).map(MeasureRecords::table);
    }

    /** As stored, or else made now. */
    public MeasureTable table() {
        return storedTable(log.result(revision.number()))
                .orElseGet(() -> measures().table());
    }

    /** Made now, from all positions. */
    Measures measures() {
        return new Measures(paths(Integer.MAX_VALUE), settings());
    }

    /** Empty until the revision's files are written, and for those that an earlier release wrote. */
    public Optional<MeasureOverview> stored() {
        return written(log.result(revision.number()))
                .filter(StoredResult::hasMeasureNotes)
                .map(MeasureRecords::overview);
    }

    public MeasureSettings settings() {
        return Settings.parse(log.measureSettings(revision)).measures();
    }

    /** Of the frames before {@code endFrame}, as if the video ended there. They are read a block at a time. */
    public TrialPaths paths(int endFrame) {
        StoredResult head = cut(new HeadReader(log.original()).withShiftsBefore(endFrame), endFrame);
        Corrections corrections = new Corrections(revision.corrections());
        return MeasureRecords.paths(
                SignOffRecords.with(head, revision.signOff(log.checklist())),
                corrections.labels(StoredResults.labels(head)),
                IntStream.range(0, StoredResults.blockCount(head))
                        .mapToObj(block -> log.original().stretch(head, block))
                        .map(stretch -> stretch.endFrame() > endFrame ? stretch.within(0, endFrame) : stretch)
                        .map(stretch -> corrections.applyTo(stretch).stretch()));
    }

    static Optional<StoredResult> written(StoredResults result) {
        return Optional.of(result)
                .filter(StoredResults::exists)
                .map(stored -> new HeadReader(stored).withoutRecording())
                .filter(StoredResult::hasMeasures);
    }

    private static StoredResult cut(StoredResult head, int endFrame) {
        StoredRecording recording = head.getRecording();
        if (endFrame >= recording.getFrameTimesCount()) {
            return head;
        }
        StoredResult.Builder cut = head.toBuilder();
        cut.getRecordingBuilder()
                .clearFrameTimes()
                .addAllFrameTimes(recording.getFrameTimesList().subList(0, endFrame))
                .clearIntrusions()
                .addAllIntrusions(recording.getIntrusionsList().stream()
                        .filter(intrusion -> intrusion.getEnd() <= endFrame)
                        .toList());
        cut.getFragmentsBuilder()
                .clearCuts()
                .addAllCuts(head.getFragments().getCutsList().stream()
                        .filter(frame -> frame < endFrame)
                        .toList());
        return cut.build();
    }
}
