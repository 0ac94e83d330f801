package org.shoal.cli.evaluate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.cli.result.SessionFolder;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.StoredResult;
import org.shoal.settings.Mark;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;

/**
 * The result of a {@link ConsistencyCheck}.
 *
 * @param labelled whether it is scored against {@code truth.csv}, and not against the first video's own tracks
 */
record CheckRun(Score score, String verdict, boolean labelled) {
    /** Settings that name frames, which are others in the second video. */
    private static final List<String> UNSET =
            List.of("tracking_intervals=[]", Mark.ANIMALS + "=[]", Mark.BACKGROUND + "=[]");

    /** {@code session} holds the first video's result, whose settings are used again. {@code scratch} is an empty folder. */
    static CheckRun run(ConsistencyCheck check, BenchmarkFolder sample, Path session, Path scratch)
            throws IOException, InterruptedException {
        StoredResults stored = SessionFolder.result(session);
        StoredResult head = stored.head();
        Tracking first = stored.tracking(head);
        if (first.tracklets().areUsed()) {
            throw new BadInputException(sample.name()
                    + " is tracked without identities, so --check has nothing to compare. Give it as FOLDER:ANIMALS.");
        }
        Truth tracks = seen(first.trajectories());
        boolean labelled = Files.exists(sample.truth());
        Recording recording = RecordingScan.of(head.getRecording().getFilesList(), Locator.FILES, Progress.NONE)
                .recording();
        int[] frames = check.frames(IntStream.range(0, first.trajectories().frames())
                .filter(frame -> hasPosition(first.trajectories(), frame))
                .toArray());
        Path video = scratch.resolve("video.mp4");
        CheckVideo.write(check, recording, head.getRecording().getFramesPerSecond(), frames, video);
        List<String> options = new ArrayList<>(List.of(
                "--settings",
                session.resolve("settings_used.toml").toString(),
                "--animals",
                String.valueOf(check.animals(tracks.animals()))));
        UNSET.forEach(assignment -> options.addAll(List.of("--set", assignment)));
        BenchmarkRun.track(sample.name() + " (" + check.describe() + ")", video, options, scratch);
        Path second = scratch.resolve(BenchmarkRun.SESSION);
        Truth truth =
                check.truth(labelled ? Truth.read(sample.truth()) : tracks, frames, CheckVideo.even(recording.width()));
        return new CheckRun(
                Score.of(truth, ReportedPositions.read(second), labelled ? sample.radius() : first.bodyLength() / 2),
                SessionFolder.result(second).head().getVerdict(),
                labelled);
    }

    /** The positions of animals that are alone, since those in crossings are themselves inferred. */
    private static Truth seen(Trajectories all) {
        List<Truth.Sighting> sightings = new ArrayList<>();
        all.forEachFound(at -> {
            if (all.source().get(at) == Trajectories.SEEN) {
                sightings.add(new Truth.Sighting(
                        all.frameOf(at),
                        all.animalOf(at),
                        all.x().get(at),
                        all.y().get(at),
                        false,
                        false));
            }
        });
        return new Truth(all.animals(), sightings);
    }

    private static boolean hasPosition(Trajectories all, int frame) {
        return IntStream.range(0, all.animals())
                .anyMatch(animal -> all.source().get(all.at(frame, animal)) != Trajectories.MISSING);
    }
}
