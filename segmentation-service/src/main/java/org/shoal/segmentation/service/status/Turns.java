package org.shoal.segmentation.service.status;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.shoal.model.BadInputException;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Records;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectInfo;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.videos.Keys;
import org.shoal.proto.ChunkRequested;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobStatus;
import org.shoal.proto.StoredJobEntry;

/**
 * Lets only so many jobs be under way at once, and shares those places fairly among the folders of the videos bucket.
 * Without that, each topic would hold all of one lab's videos ahead of another lab's. Thread-safe.
 *
 * <p>A free place goes to the top folder with the fewest jobs under way, within that to the subfolder with the fewest,
 * and so on down; among equals, to the job that has waited longest. A top folder with none under way need not wait for
 * long videos to end: it has a place of its own, up to twice the limit in all.
 *
 * <p>The state is two lists in the work bucket. Replicas that act at once may start a job twice, which does no harm, or
 * pass the limit by one each.
 */
public final class Turns {
    private static final String WAITING = "turns/waiting/";
    private static final String STARTED = "turns/started/";

    private final Platform platform;
    private final int limit;

    /** By the name of their entries, which never change. */
    private Map<String, JobRef> known = new HashMap<>();

    /** {@code name} sorts by the time of queueing, and is new for each retry. */
    private record Turn(String name, JobRef job) {
        String folder(int depth) {
            String[] names = Keys.folder(job.getVideo()).split("/");
            return depth < names.length ? names[depth] : "";
        }
    }

    public Turns(Platform platform, int limit) {
        if (limit < 1) {
            throw new BadInputException("SHOAL_JOBS_AT_ONCE must be 1 or more, not " + limit + ".");
        }
        this.platform = platform;
        this.limit = limit;
    }

    /** Whether a queued job has not had its turn. */
    static boolean isWaiting(ObjectStore store, JobStatus job) {
        return store.stat(Bucket.WORK, WAITING + name(job)).isPresent();
    }

    /** Call {@link #startNext} once its status is written. */
    void add(JobStatus queued) {
        put(WAITING + name(queued), Statuses.job(queued));
    }

    /** Likewise. */
    void remove(JobStatus ended) {
        platform.store().delete(Bucket.WORK, WAITING + name(ended));
        platform.store().delete(Bucket.WORK, STARTED + name(ended));
    }

    synchronized void startNext() {
        Map<String, JobRef> before = known;
        known = new HashMap<>();
        List<Turn> waiting = list(WAITING, before);
        if (waiting.isEmpty()) {
            return;
        }
        List<Turn> started = list(STARTED, before);
        // A process died while it started these.
        waiting.stream().filter(Set.copyOf(started)::contains).forEach(this::start);
        waiting.removeAll(started);
        while (started.size() < 2 * limit) {
            Set<String> busy = started.stream().map(turn -> turn.folder(0)).collect(Collectors.toSet());
            List<Turn> eligible = waiting.stream()
                    .filter(turn -> started.size() < limit || !busy.contains(turn.folder(0)))
                    .toList();
            if (eligible.isEmpty()) {
                return;
            }
            Turn next = fairest(eligible, started, 0);
            start(next);
            waiting.remove(next);
            started.add(next);
        }
    }

    /** Frees the places of jobs that ended while another replica started them, or whose status someone deleted. */
    public synchronized void tidy() {
        for (Turn turn : list(STARTED, known)) {
            if (!JobList.active(platform.store()).has(turn.job())) {
                platform.store().delete(Bucket.WORK, STARTED + turn.name());
            }
        }
        startNext();
    }

    private static Turn fairest(List<Turn> waiting, List<Turn> started, int depth) {
        if (started.isEmpty()
                || waiting.stream().allMatch(turn -> turn.folder(depth).isEmpty())) {
            return waiting.get(0);
        }
        Map<String, Long> busy =
                started.stream().collect(Collectors.groupingBy(turn -> turn.folder(depth), Collectors.counting()));
        String folder = waiting.stream()
                .map(turn -> turn.folder(depth))
                .min(Comparator.comparingLong(name -> busy.getOrDefault(name, 0L)))
                .orElseThrow();
        Predicate<Turn> within = turn -> turn.folder(depth).equals(folder);
        return fairest(
                waiting.stream().filter(within).toList(),
                started.stream().filter(within).toList(),
                depth + 1);
    }

    private void start(Turn turn) {
        put(STARTED + turn.name(), turn.job());
        platform.bus()
                .publish(
                        Topic.FRAMES,
                        ChunkRequested.newBuilder()
                                .setJob(turn.job())
                                .setIntake(true)
                                .build());
        platform.store().delete(Bucket.WORK, WAITING + turn.name());
    }

    private List<Turn> list(String folder, Map<String, JobRef> remembered) {
        List<Turn> turns = new ArrayList<>();
        for (ObjectInfo entry : platform.store().list(Bucket.WORK, folder)) {
            String name = entry.key().substring(folder.length());
            Optional.ofNullable(remembered.get(name))
                    .or(() -> JobList.read(platform.store(), entry.key()))
                    .ifPresent(job -> {
                        known.put(name, job);
                        turns.add(new Turn(name, job));
                    });
        }
        return turns;
    }

    private void put(String key, JobRef job) {
        platform.store()
                .put(
                        Bucket.WORK,
                        key,
                        Records.encode(StoredJobEntry.newBuilder().setJob(job).build()));
    }

    private static String name(JobStatus job) {
        return String.format(
                Locale.ROOT, "%015d-%s", Statuses.instant(job.getQueuedAt()).toEpochMilli(), job.getJob());
    }
}
