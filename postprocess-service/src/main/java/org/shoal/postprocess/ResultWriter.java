package org.shoal.postprocess;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shoal.measures.MeasureFiles;
import org.shoal.measures.MeasureOverview;
import org.shoal.measures.Measures;
import org.shoal.model.BadInputException;
import org.shoal.model.FrameList;
import org.shoal.model.FullDisk;
import org.shoal.model.Progress;
import org.shoal.model.Version;
import org.shoal.model.conditions.Conditions;
import org.shoal.model.image.Shift;
import org.shoal.model.region.Box;
import org.shoal.model.table.FileSink;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Stretch;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.VideoFacts;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.Steps;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.ArenaRecords;
import org.shoal.platform.stored.BlobRecords;
import org.shoal.platform.stored.FindingRecords;
import org.shoal.platform.stored.FrameFaults;
import org.shoal.platform.stored.MeasureRecords;
import org.shoal.platform.stored.SegmentedVideo;
import org.shoal.platform.stored.StoredResults;
import org.shoal.platform.videos.Intake;
import org.shoal.postprocess.output.IdentityGroups;
import org.shoal.postprocess.output.Json;
import org.shoal.postprocess.output.Session;
import org.shoal.postprocess.output.TrajectoryFiles;
import org.shoal.postprocess.render.RenderOptions;
import org.shoal.postprocess.render.Renderer;
import org.shoal.postprocess.report.Provenance;
import org.shoal.postprocess.report.Report;
import org.shoal.postprocess.report.Still;
import org.shoal.postprocess.report.TrainingStep;
import org.shoal.proto.Devices;
import org.shoal.proto.ModelSummary;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.StoredImage;
import org.shoal.proto.StoredIntrusion;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredResult;
import org.shoal.proto.StoredShift;
import org.shoal.proto.StoredVideoIndex;
import org.shoal.proto.VideoPlan;
import org.shoal.settings.OutputSettings.Rendering;
import org.shoal.settings.Settings;

/** Writes all files of a result into the results bucket. The head of its stored form comes last. */
public final class ResultWriter {
    public static final String REPORT = "report.html";
    public static final String SESSION = "session.json";
    public static final String SETTINGS = "settings_used.toml";
    public static final String VIDEOS = "videos/";

    private static final String ACTIVITY = "Writing files";

    private final StoredResults target;
    private final Progress progress;
    private final List<String> files = new ArrayList<>();

    private ResultWriter(StoredResults target, Progress progress) {
        this.target = target;
        this.progress = progress;
    }

    public static ResultSummary write(Job job, SegmentedVideo video, Tracking tracking, Progress progress) {
        StoredResults target =
                new StoredResults(job.platform().store(), job.request().getResultsPrefix());
        ResultWriter writer = new ResultWriter(target, progress);
        job.finished(Steps.MODEL).ifPresent(model -> writer.keep(model.getModelKey(), StoredResults.MODEL));
        writer.keep(video.plan().getIndexKey(), StoredResults.INDEX);
        writer.keep(video.plan().getDetectorKey(), StoredResults.DETECTOR);
        StoredResult about = about(job, video, tracking.trajectories()).toBuilder()
                .addAllFindingPictures(FindingFootage.pictures(job, video, tracking))
                .build();
        return writer.writeAll(about, tracking);
    }

    /** Writes another version of a stored result: {@code about} is its head, and the work bucket is not needed. */
    public static ResultSummary rewrite(
            StoredResults target, StoredResult about, Tracking tracking, Progress progress) {
        return new ResultWriter(target, progress).writeAll(about, tracking);
    }

    /** A stored result as the files' writers take it. */
    public static Session session(StoredResult head, Tracking tracking) {
        ModelSummary training = head.getTraining();
        Settings settings = Settings.parse(head.getRequest().getSettingsToml());
        VideoFacts recording = StoredResults.recording(head);
        return new Session(
                recording,
                tracking,
                head.getLabelsCount() == 0
                        ? settings.output()
                        : settings.output().withLabels(head.getLabelsList()),
                settings.measures().calibration(),
                IdentityGroups.of(settings, recording, tracking.trajectories()),
                head.getShoalVersion(),
                training.getCurveCount() == 0
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(
                                training.getCurve(training.getCurveCount() - 1).getSeparation()));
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

    private ResultSummary writeAll(StoredResult about, Tracking found) {
        Tracking tracking = found.after(QualityReport.of(FindingCode.NOT_RENDERED, storeVideos(about, found))
                .and(CascadeTracking.appraisal(about)));
        progress.report(ACTIVITY, 0, 2);
        StoredResult head = StoredResults.describe(about, tracking);
        Session session = session(head, tracking);
        String settings = Settings.effectiveToml(head.getRequest().getSettingsToml());
        CompletableFuture<Measures> measures = CompletableFuture.supplyAsync(() -> new Measures(
                MeasureRecords.paths(
                        head, session.labels(), Stream.of(new Stretch(0, tracking.trajectories(), tracking.strays()))),
                Settings.parse(head.getRequest().getSettingsToml()).measures()));
        CompletableFuture<String> report =
                measures.thenApply(measured -> Report.html(session, measured, provenance(head, settings)));
        TrajectoryFiles.write(session, measures::join, this::store);
        progress.report(ACTIVITY, 1, 2);
        files.addAll(target.storePositions(head, tracking.trajectories(), tracking.strays()));
        MeasureFiles.write(measures.join(), MeasureFiles.FOLDER, this::store);
        store(SETTINGS, file -> Files.writeString(file, settings));
        store(REPORT, file -> Files.writeString(file, report.join()));
        progress.report(ACTIVITY, 2, 2);

        files.addAll(List.of(SESSION, StoredResults.HEAD));
        StoredResult complete = head.toBuilder()
                .setMeasures(MeasureRecords.stored(measures.join().table()))
                .setMeasureNotes(MeasureRecords.notes(MeasureOverview.of(measures.join())))
                .addAllFiles(files.stream().sorted().toList())
                .build();
        store(SESSION, file -> Json.write(file, SessionJson.of(complete, settings)));
        target.storeHead(complete);
        return summary(target, complete);
    }

    /** The videos that the settings ask for. If the recording is gone, that costs a warning and not the result. */
    private List<String> storeVideos(StoredResult about, Tracking tracking) {
        Session session = session(about, tracking);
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
                .addAllArenas(ArenaRecords.summaries(head));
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
        try {
            // A temporary file could be read by its owner alone, and so could a copy of it.
            Path scratch = Files.createTempDirectory("shoal-");
            Path file = scratch.resolve(name.substring(name.lastIndexOf('/') + 1));
            try {
                content.writeTo(file);
                target.store().upload(Bucket.RESULTS, target.prefix() + name, file);
                files.add(name);
            } finally {
                Files.deleteIfExists(file);
                Files.delete(scratch);
            }
        } catch (IOException e) {
            throw FullDisk.in(Path.of(System.getProperty("java.io.tmpdir")), e);
        }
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

    private static StoredResult about(Job job, SegmentedVideo video, Trajectories all) {
        VideoPlan plan = video.plan();
        FrameFaults faults = FrameFaults.of(video.chunks());
        StoredRecording.Builder recording = StoredRecording.newBuilder()
                .setWidth(plan.getWidth())
                .setHeight(plan.getHeight())
                .setFramesPerSecond(plan.getFramesPerSecond())
                .addAllFrameTimes(plan.getFrameTimesList())
                .setRateAssumed(plan.getRateAssumed())
                .setPixelAspectRatio(plan.getPixelAspectRatio())
                .addAllLostFrames(faults.lost())
                .addAllCrowdedFrames(faults.crowded())
                .addAllFloodedFrames(faults.flooded());
        Conditions conditions = video.conditions();
        for (int frame : conditions.where(condition -> condition.shift().length() > 0)) {
            Shift shift = conditions.at(frame).shift();
            recording.addShifts(StoredShift.newBuilder()
                    .setFrame(frame)
                    .setX((float) (shift.x() * plan.getWidth() / plan.getSegmentedWidth()))
                    .setY((float) (shift.y() * plan.getHeight() / plan.getSegmentedHeight())));
        }
        recording.addAllIntrusions(intrusions(conditions, (double) plan.getWidth() / plan.getSegmentedWidth()));
        if (!plan.getIndexKey().isEmpty()) {
            job.load(plan.getIndexKey(), StoredVideoIndex.parser())
                    .getPartsList()
                    .forEach(part -> recording.addFiles(part.getKey()));
        }
        StoredResult.Builder about = StoredResult.newBuilder()
                .setRequest(job.request())
                .setShoalVersion(Version.CURRENT)
                .setRecording(recording)
                .setDevices(devices(job));
        job.finished(Steps.FRAGMENTS)
                .ifPresent(summary -> about.setFragments(summary.toBuilder().clearFragmentsKey()));
        job.finished(Steps.MODEL)
                .ifPresent(summary ->
                        about.setTraining(summary.toBuilder().clearModelKey().clearCascadeModelKey()));
        if (!plan.getStillKey().isEmpty()) {
            Shift shift = conditions.at(plan.getStillFrame()).shift();
            byte[] png = Still.png(
                    BlobRecords.picture(job.load(plan.getStillKey(), StoredImage.parser())),
                    video.masks(plan.getStillFrame()).stream()
                            .flatMap(mask -> mask
                                    .moved(
                                            shift.columns(),
                                            shift.rows(),
                                            plan.getSegmentedWidth(),
                                            plan.getSegmentedHeight())
                                    .stream())
                            .toList(),
                    all.frames(plan.getStillFrame(), plan.getStillFrame() + 1),
                    (double) plan.getSegmentedWidth() / plan.getWidth());
            about.setStillFrame(plan.getStillFrame()).setStillPng(ByteString.copyFrom(png));
        }
        return about.build();
    }

    /** {@code scale} is the full-size pixels to a segmented one. */
    private static List<StoredIntrusion> intrusions(Conditions conditions, double scale) {
        return FrameList.ranges(
                        conditions.where(condition -> condition.intrusion().isPresent()))
                .stream()
                .map(frames -> {
                    Box box = IntStream.range(frames.start(), frames.end())
                            .mapToObj(frame -> conditions.at(frame).intrusion().orElseThrow())
                            .reduce(Box::union)
                            .orElseThrow();
                    return StoredIntrusion.newBuilder()
                            .setStart(frames.start())
                            .setEnd(frames.end())
                            .setLeft((int) (scale * box.left()))
                            .setTop((int) (scale * box.top()))
                            .setRight((int) (scale * box.right()))
                            .setBottom((int) (scale * box.bottom()))
                            .build();
                })
                .toList();
    }

    private static Devices devices(Job job) {
        Devices.Builder devices = Devices.newBuilder();
        job.finished(Steps.CROSSING_LABELS).ifPresent(labels -> devices.setCrossingDetector(labels.getDevice()));
        job.finished(Steps.MODEL).ifPresent(model -> devices.setTraining(model.getDevice()));
        job.finished(Steps.IDENTITIES).ifPresent(identities -> devices.setIdentification(identities.getDevice()));
        return devices.build();
    }
}
