package org.shoal.cli.track;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.shoal.cli.console.NativeChatter;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.cli.result.SessionFolder;
import org.shoal.fragmentation.BlobsHandler;
import org.shoal.fragmentation.LabelsHandler;
import org.shoal.identification.ModelHandler;
import org.shoal.model.BadInputException;
import org.shoal.network.TensorFlowRuntime;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.store.ObjectStore;
import org.shoal.postprocess.IdentitiesHandler;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobRequest;
import org.shoal.proto.ResultSummary;
import org.shoal.proto.Stage;
import org.shoal.segmentation.ChunkHandler;
import org.shoal.segmentation.IntakeHandler;
import org.shoal.settings.LocalRecording;
import org.shoal.settings.Settings;
import org.shoal.training.CrossingsHandler;
import org.shoal.training.FragmentsHandler;

/** The services' handlers on a bus in this process and a store in the session's folder. */
public final class LocalRun {
    private final LocalBus bus = new LocalBus();
    private final StageClock clock = new StageClock();

    private LocalRun() {}

    /** Tracks a recording into a folder, going on from where an earlier run of the same job was stopped. */
    public static RunSummary track(LocalRecording recording, Path out, PrintWriter err) throws IOException {
        return track(recording, JobId.of(recording), IntakeHandler::new, out, err);
    }

    /** The same for a long recording that is made up of a clip's blobs, repeated until it has at least so many positions. */
    public static RunSummary trackRepeated(LocalRecording clip, long positions, Path out, PrintWriter err)
            throws IOException {
        return track(
                clip, JobId.of(clip) + "x" + positions, platform -> new RepeatingIntake(platform, positions), out, err);
    }

    private static RunSummary track(
            LocalRecording recording,
            String id,
            Function<Platform, Handler<JobRequest>> intake,
            Path out,
            PrintWriter err)
            throws IOException {
        Path folder = out.toAbsolutePath().normalize();
        JobRequest request = JobRequest.newBuilder()
                .setJob(JobRef.newBuilder().setId(id).setVideo(recording.parts().get(0)))
                .setSource(JobId.source(recording))
                .addAllVideoParts(recording.parts())
                .setSettingsToml(recording.stacked().toml())
                .addAllNotices(recording.stacked().notices())
                .build();
        try (SessionFolder session = SessionFolder.open(folder, request.getJob().getId());
                ProgressDisplay display = new ProgressDisplay(err)) {
            if (session.resumes()) {
                err.println("Resuming from the finished steps of an earlier run");
            }
            NativeChatter.mute();
            warmUp(recording.stacked().settings());
            LocalRun run = new LocalRun();
            try {
                ResultSummary summary = run.run(request, intake, session.store(), display);
                session.publish()
                        .ifPresent(aside -> err.println(
                                "The earlier result's revisions (its corrections, zones and scale) do not carry over, and are kept in "
                                        + aside));
                return new RunSummary(summary, run.clock.seconds(), folder);
            } catch (CompletionException failure) {
                if (failure.getCause() instanceof BadInputException) {
                    // The remedy changes the input, and that makes another job.
                    session.discardWork();
                }
                throw failure;
            }
        }
    }

    private ResultSummary run(
            JobRequest request,
            Function<Platform, Handler<JobRequest>> intake,
            ObjectStore store,
            ProgressDisplay display) {
        Platform platform = new Platform(store, bus);
        LocalProgress progress = new LocalProgress(platform, request.getJob(), display);
        CompletableFuture<ResultSummary> closed = new CompletableFuture<>();
        bus.inParallel(Topic.FRAMES, timed(Stage.STAGE_SEGMENTATION, new ChunkHandler(platform)));
        bus.inOrder(Topic.BLOBS, timed(Stage.STAGE_FRAGMENTATION, new BlobsHandler(platform)));
        bus.inOrder(Topic.CROSSINGS_UNSURE, timed(Stage.STAGE_TRAINING, new CrossingsHandler(platform)));
        bus.inOrder(Topic.CROSSINGS_LABELLED, timed(Stage.STAGE_FRAGMENTATION, new LabelsHandler(platform)));
        bus.inOrder(Topic.FRAGMENTS, timed(Stage.STAGE_TRAINING, new FragmentsHandler(platform)));
        bus.inOrder(Topic.MODELS, timed(Stage.STAGE_IDENTIFICATION, new ModelHandler(platform)));
        bus.inOrder(Topic.IDENTITIES, timed(Stage.STAGE_POSTPROCESS, new IdentitiesHandler(platform)));
        bus.listen(Topic.PROGRESS, report -> {
            if (report.hasActivity()) {
                progress.show(report.getActivity());
            }
        });
        bus.listen(Topic.TRAJECTORIES, event -> {
            if (event.hasClosed()) {
                closed.complete(event.getClosed());
                bus.finish();
            }
        });
        bus.run(() -> timed(Stage.STAGE_SEGMENTATION, intake.apply(platform)).handle(request));
        if (!closed.isDone()) {
            throw new IllegalStateException("The job stopped without a result");
        }
        return closed.join();
    }

    private <E> Handler<E> timed(Stage stage, Handler<E> handler) {
        return event -> clock.time(stage, () -> handler.handle(event));
    }

    /** Loads TensorFlow while the video is opened. If that fails, training meets the same fault and reports it. */
    private static void warmUp(Settings settings) {
        if (settings.segmentation().isLearned() || (!settings.withoutIdentities() && settings.animals() != 1)) {
            CompletableFuture.runAsync(TensorFlowRuntime::warmUp);
        }
    }
}
