package org.shoal.it.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.PositionBatch;
import org.shoal.proto.TrajectoryEvent;

/** What it means for a job to have ended right. */
public final class Results {
    /** The CSV has three decimals. */
    private static final double ROUNDING = 0.00051;

    private Results() {}

    /** The job is done once, with the trajectories of {@code shoal track} in the bucket and in the events. */
    public static JobStatus assertEndsLikeTrack(Installed installed, String video) {
        JobStatus done = assertEndsWithOneResult(installed, video);
        assertThat(installed.resultFile(done, Videos.TRAJECTORIES)).isEqualTo(Videos.tracked());
        return done;
    }

    /** The job is done once, and its events rebuild its file. */
    public static JobStatus assertEndsWithOneResult(Installed installed, String video) {
        JobStatus done = installed.awaitDone(video);
        List<TrajectoryEvent> events = installed.events(Topic.TRAJECTORIES, done.getJob()).stream()
                .distinct()
                .toList();
        assertThat(events).extracting(TrajectoryEvent::getId).doesNotHaveDuplicates();
        assertThat(events)
                .extracting(TrajectoryEvent::getSequence)
                .isEqualTo(IntStream.range(0, events.size()).boxed().toList());
        assertThat(events).filteredOn(TrajectoryEvent::hasClosed).containsExactly(events.get(events.size() - 1));
        assertSameNumbers(rebuild(events), installed.resultFile(done, Videos.TRAJECTORIES));

        List<String> stored = installed.store().list(Bucket.RESULTS, video + "/").stream()
                .map(ObjectInfo::key)
                .filter(key -> !key.equals(video + "/status.json"))
                .toList();
        assertThat(stored)
                .containsExactlyInAnyOrderElementsOf(
                        events.get(events.size() - 1).getClosed().getFilesList());
        assertThat(installed.events(Topic.STATUS, done.getJob()).stream()
                        .map(JobStatus::getState)
                        .dropWhile(state -> state != JobState.JOB_STATE_DONE))
                .containsOnly(JobState.JOB_STATE_DONE);
        assertThat(installed.events(Topic.DEAD_LETTERS, done.getJob())).isEmpty();
        return done;
    }

    /** The rows of one revision, from its events. */
    public static List<double[]> fromEvents(Installed installed, String job, int revision) {
        List<TrajectoryEvent> events = installed.events(Topic.TRAJECTORIES, job).stream()
                .filter(event -> event.getRevision() == revision)
                .distinct()
                .toList();
        assertThat(events).last().matches(TrajectoryEvent::hasClosed);
        return rebuild(events);
    }

    /** Compares rows of a time and each animal's x and y with a {@code trajectories.csv}. */
    public static void assertSameNumbers(List<double[]> rows, String csv) {
        List<double[]> expected = numbers(csv.lines().skip(1).toList());
        assertThat(rows).isNotEmpty().hasSameSizeAs(expected);
        for (int frame = 0; frame < rows.size(); frame++) {
            assertThat(known(rows.get(frame)))
                    .as("frame %d", frame)
                    .containsExactly(known(expected.get(frame)), within(ROUNDING));
        }
    }

    public static List<double[]> numbers(List<String> lines) {
        return lines.stream()
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(cell -> cell.equalsIgnoreCase("nan") ? Double.NaN : Double.parseDouble(cell))
                        .toArray())
                .toList();
    }

    private static double[] known(double[] row) {
        return Arrays.stream(row).map(value -> Double.isNaN(value) ? -1 : value).toArray();
    }

    /** From one revision's batches in order, and its closing event. */
    public static List<double[]> rebuild(List<TrajectoryEvent> events) {
        List<double[]> rows = new ArrayList<>();
        for (TrajectoryEvent event : events.subList(0, events.size() - 1)) {
            PositionBatch batch = event.getPositions();
            assertThat(batch.getFirstFrame()).isEqualTo(rows.size());
            for (int frame = 0; frame < batch.getFrameCount(); frame++) {
                double[] row = new double[1 + 2 * batch.getAnimalCount()];
                row[0] = batch.getTime(frame);
                for (int animal = 0; animal < batch.getAnimalCount(); animal++) {
                    row[1 + 2 * animal] = batch.getX(frame * batch.getAnimalCount() + animal);
                    row[2 + 2 * animal] = batch.getY(frame * batch.getAnimalCount() + animal);
                }
                rows.add(row);
            }
        }
        return rows;
    }
}
