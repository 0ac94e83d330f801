package org.shoal.postprocess;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import org.shoal.export.Export;
import org.shoal.formats.Json;
import org.shoal.formats.Session;
import org.shoal.formats.TrajectoryFiles;
import org.shoal.measures.MeasureFiles;
import org.shoal.measures.MeasureOverview;
import org.shoal.measures.Measures;
import org.shoal.measures.Profile;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.correction.SignOff;
import org.shoal.model.table.FileSink;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Tracking;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Records;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.ArenaRecords;
import org.shoal.platform.stored.FindingRecords;
import org.shoal.platform.stored.MeasureRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.platform.stored.SignOffRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.platform.videos.Intake;
import org.shoal.postprocess.bodies.FitCheckpoints;
import org.shoal.postprocess.render.RenderOptions;
import org.shoal.postprocess.render.Renderer;
import org.shoal.postprocess.report.Provenance;
import org.shoal.postprocess.report.Report;
import org.shoal.postprocess.report.TrainingStep;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.StoredResult;
import org.shoal.settings.OutputSettings.Rendering;
import org.shoal.settings.Settings;

/** Writes all files of a result into the results bucket. The head of its stored form comes last. */
public final class ResultWriter {
    public static final String REPORT = "report.html";
    public static final String SESSION = "session.json";
    public static final String SETTINGS = "settings_used.toml";
    public static final String VIDEOS = "videos/";

    private final StoredResults target;
    private final Progress progress;
    private final Optional<ResultCheckpoints> checkpoints;
    private final Set<String> files = new ConcurrentSkipListSet<>();

    private ResultWriter(StoredResults target, Optional<ResultCheckpoints> checkpoints, Progress progress) {
        this.target = target;
        this.checkpoints = checkpoints;
        this.progress = progress;
    }

    /** Writes a job's result. Where an earlier attempt has stored the positions, it goes on from those, and does not ask for the {@code tracking}. */
    static ResultSummary write(
            Job job, SegmentedVideo video, Function<FitCheckpoints, Tracking> tracking, Progress progress) {
        StoredResults target =
                new StoredResults(job.platform().store(), job.request().getResultsPrefix());
        ResultCheckpoints checkpoints = new ResultCheckpoints(job, target);
        ResultWriter writer = new ResultWriter(target, Optional.of(checkpoints), progress);
        job.finished(Steps.MODEL).ifPresent(model -> writer.keep(model.getModelKey(), StoredResults.MODEL));
        writer.keep(video.plan().getIndexKey(), StoredResults.INDEX);
        writer.keep(video.plan().getDetectorKey(), StoredResults.DETECTOR);
        Optional<StoredResult> earlier = checkpoints.draft();
        if (earlier.isPresent()) {
            return writer.writeFiles(earlier.get(), target.tracking(earlier.get()));
        }
        Tracking found = tracking.apply(checkpoints);
        StoredResult draft = writer.storePositions(ResultOrigin.of(job, video, found), found);
        checkpoints.keepDraft(draft);
        return writer.writeFiles(draft, found);
    }

    /** Writes another version of a stored result: {@code about} is its head, and the work bucket is not needed. */
    public static ResultSummary rewrite(
            StoredResults target, StoredResult about, Tracking tracking, Progress progress) {
        ResultWriter writer = new ResultWriter(target, Optional.empty(), progress);
        return writer.writeFiles(writer.storePositions(about, tracking), tracking);
    }

    /** The white level that a result's frames were read with. */
    public static Optional<Integer> whiteLevel(StoredResult head) {
        return Settings.parse(head.getRequest().getSettingsToml()).recording().whiteLevel();
    }

    /** Copies a record from the work bucket, if the job has one. */
    private void keep(String key, String name) {
        if (!key.isEmpty()) {
            target.store().get(Bucket.WORK, key).ifPresent(content -> {
                target.store().put(Bucket.RESULTS, target.prefix() + name, content);
                files.add(name);
            });
        }
    }

    /** Returns the head that describes them. */
    private StoredResult storePositions(StoredResult about, Tracking tracking) {
        StoredResult draft = StoredResults.describe(about, tracking);
        target.storePositions(draft, tracking.trajectories(), tracking.strays(), progress);
        return draft;
    }

    private ResultSummary writeFiles(StoredResult about, Tracking found) {
        Tracking tracking = found.after(QualityReport.of(FindingCode.NOT_RENDERED, storeVideos(about, found))
                .and(CascadeTracking.appraisal(about)));

        StoredResult head = StoredResults.describe(about, tracking);
        Session session = Export.session(head, tracking);
        String settings = Settings.effectiveToml(head.getRequest().getSettingsToml());
        CompletableFuture<Measures> measures = CompletableFuture.supplyAsync(() -> Export.measures(head, session));
        CompletableFuture<String> report =
                measures.thenApply(measured -> Report.html(session, measured, provenance(head, settings)));
        TrajectoryFiles.write(session, session.settings().formats(), measures::join, this::store, progress);
        TrajectoryFiles.writeDoubts(session, this::store);
        MeasureFiles.write(measures.join(), MeasureFiles.FOLDER, this::store);
        store(
                StoredResults.PROFILES,
                file -> Files.write(file, Records.encode(MeasureRecords.stored(Profile.of(measures.join())))));
        store(SETTINGS, file -> Files.writeString(file, settings));
        store(REPORT, file -> Files.writeString(file, report.join()));
        files.addAll(StoredResults.blockNames(head));

        files.addAll(List.of(SESSION, StoredResults.HEAD));
        StoredResult complete = head.toBuilder()
                .setMeasures(MeasureRecords.stored(measures.join().table()))
                .setMeasureNotes(MeasureRecords.notes(MeasureOverview.of(measures.join())))
                .addAllFiles(files)
                .build();
        target.store()
                .write(
                        Bucket.RESULTS,
                        target.prefix() + SESSION,
                        file -> Json.write(file, SessionJson.of(complete, settings)));
        target.storeHead(complete);
        return summary(target, complete);
    }

    /** The videos that the settings ask for. If the recording is gone, that costs a warning and not the result. */
    private List<String> storeVideos(StoredResult about, Tracking tracking) {
        Session session = Export.session(about, tracking);
        if (session.settings().renderings().isEmpty()) {
            return List.of();
        }
        try {
            Renderer renderer = new Renderer(
                    session,
                    about.getRecording().getFilesList(),
                    whiteLevel(about),
                    Intake.locator(target.store()),
                    progress);
            for (Rendering rendering : session.settings().renderings()) {
                renderer.render(rendering, RenderOptions.of(session), (name, content) -> store(VIDEOS + name, content));
            }
            return List.of();
        } catch (BadInputException e) {
            return List.of("No videos were rendered. " + e.getMessage());
        }
    }

    static ResultSummary summary(StoredResults target, StoredResult head) {
        QualityReport appraisal = StoredResults.appraisal(head);
        SignOff signOff = SignOffRecords.of(head);
        ResultSummary.Builder summary = ResultSummary.newBuilder()
                .setFrameCount(head.getRecording().getFrameTimesCount())
                .setAnimals(head.getAnimals())
                .setFractionFound(head.getFractionFound())
                .addAllWarnings(appraisal.warnings())
                .setVerdict(appraisal.verdict().word())
                .addAllVerdictReasons(appraisal.reasons())
                .setVerdictAdvice(appraisal.advice())
                .addAllNotices(appraisal.notices())
                .addAllFindings(FindingRecords.stored(appraisal.findings()))
                .addAllArenas(ArenaRecords.summaries(head))
                .setReview(signOff.state().word())
                .setReviewedBy(signOff.by())
                .setReviewedAt(signOff.at());
        head.getFilesList().forEach(name -> summary.addFiles(target.prefix() + name));
        if (head.hasMeasures()) {
            summary.setMeasures(head.getMeasures());
        }
        if (head.hasEstimatedAccuracy()) {
            summary.setEstimatedAccuracy(head.getEstimatedAccuracy());
        }
        return summary.build();
    }

    private void store(String name, FileSink.Content content) {
        if (checkpoints.filter(kept -> kept.hasFile(name)).isEmpty()) {
            target.store().write(Bucket.RESULTS, target.prefix() + name, content);
            checkpoints.ifPresent(kept -> kept.keepFile(name));
        }
        files.add(name);
    }

    private static Provenance provenance(StoredResult head, String settings) {
        return new Provenance(
                head.getRequest().getJob().getId(),
                head.getRequest().getJob().getVideo(),
                head.getRevision(),
                settings,
                head.getStillFrame(),
                head.getStillPng().toByteArray(),
                FindingFootage.byPlace(head),
                head.getTraining().getCurveList().stream()
                        .map(point -> new TrainingStep(
                                point.getBatch(), point.getLoss(), point.getConfident(), point.getSeparation()))
                        .toList(),
                CascadeTracking.course(head));
    }
}
