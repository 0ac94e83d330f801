package org.shoal.postprocess;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.shoal.model.Progress;
import org.shoal.model.arena.Arena;
import org.shoal.model.image.GreyImage;
import org.shoal.model.posture.Line;
import org.shoal.model.trajectory.Doubt;
import org.shoal.model.trajectory.FindingCode;
import org.shoal.model.trajectory.QualityReport;
import org.shoal.model.trajectory.Strays;
import org.shoal.model.trajectory.TrackedArena;
import org.shoal.model.trajectory.Tracking;
import org.shoal.model.trajectory.Tracklets;
import org.shoal.model.trajectory.Trajectories;
import org.shoal.model.trajectory.Warning;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobRequest;
import org.shoal.proto.ModelSummary;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredResult;
import org.shoal.proto.TrainingPoint;

/** A result made by hand: animal {@code a} is at (10 + 30a + frame, 20.25 + a), at 4 frames a second. */
final class SampleResult {
    static final String VIDEO = "tank <1>.mp4";

    private SampleResult() {}

    /** In frame 1 the first animal is inferred, and in frame 2 it is missing. */
    static Tracking tracking(int frames, int animals) {
        return tracking(frames, animals, 0);
    }

    /** Each midline reaches 5 pixels up to the nose, and 7 down. */
    static Tracking tracking(int frames, int animals, int points) {
        Trajectories all = Trajectories.empty(frames, animals, points);
        for (int at = 0; at < frames * animals; at++) {
            int frame = at % frames;
            int animal = at / frames;
            boolean inferred = animal == 0 && frame == 1;
            if (animal > 0 || frame != 2) {
                all.x().set(at, 10 + 30 * animal + frame);
                all.y().set(at, 20.25f + animal);
                all.heading().set(at, -1.5f);
                all.area().set(at, inferred ? Float.NaN : 100 + 10 * frame);
                all.probability().set(at, inferred ? 0.5f : 1);
                all.source().set(at, inferred ? Trajectories.INFERRED : Trajectories.SEEN);
                if (points > 0) {
                    all.midlines().set(at, new Line(new float[] {0, -5, 0, 7}).spaced(points));
                }
                all.fragment().set(at, animal == 0 && frame > 0 ? animals + Math.min(frame, 3) : animal);
            }
        }
        return new Tracking(
                all,
                Strays.NONE,
                animals == 0 ? OptionalDouble.empty() : OptionalDouble.of(0.97),
                0.875,
                20,
                animals < 2 ? List.of() : List.of(new Doubt(1, 3, List.of(0, 1), "Alike, and <close>", 2.5)),
                IntStream.range(0, animals)
                        .mapToObj(animal -> new GreyImage(6, 2))
                        .toList(),
                QualityReport.of(FindingCode.OTHER, List.of("Mind the <b>light</b>"))
                        .noting(List.of("A <i>hand</i>")),
                arena(animals, List.of(Warning.of("Mind the <b>light</b>"))),
                Tracklets.UNUSED);
    }

    static List<TrackedArena> arena(int animals, List<Warning> concerns) {
        return List.of(new TrackedArena(Arena.whole(96, 64).holding(animals), 0, concerns));
    }

    static StoredResults write(Path folder, Tracking tracking, String toml) {
        StoredRecording.Builder recording = StoredRecording.newBuilder()
                .setWidth(96)
                .setHeight(64)
                .setFramesPerSecond(4)
                .addFiles(VIDEO)
                .addLostFrames(2);
        IntStream.range(0, tracking.trajectories().frames()).forEach(frame -> recording.addFrameTimes(frame / 4.0));
        StoredResult about = StoredResult.newBuilder()
                .setRequest(JobRequest.newBuilder()
                        .setJob(JobRef.newBuilder().setId("job1").setVideo(VIDEO))
                        .addVideoParts(VIDEO)
                        .setSettingsToml(toml))
                .setShoalVersion("0.1.0")
                .setRecording(recording)
                .setTraining(ModelSummary.newBuilder()
                        .addCurve(TrainingPoint.newBuilder()
                                .setBatch(50)
                                .setLoss(2.5)
                                .setSeparation(0.75)))
                .build();
        StoredResults stored = new StoredResults(new FolderStore(folder, folder, folder), "");
        ResultWriter.rewrite(stored, about, tracking, Progress.NONE);
        return stored;
    }
}
