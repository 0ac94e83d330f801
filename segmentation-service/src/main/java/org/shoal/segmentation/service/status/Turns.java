package org.shoal.segmentation.service.status;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.shoal.model.BadInputException;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Topic;
import org.shoal.platform.job.Records;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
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
 * pass the limit by one each. A long backlog is remembered between listings, so a replica may learn some changes late
 * of the jobs that another one has queued.
 */
public final class Turns {
    private static final String WAITING = "turns/waiting/";
    private static final String STARTED = "turns/started/";

    /** The backlog is listed again after one change for each so many of its jobs, so a change costs alike with any backlog. */
    private static final int LISTED_JOBS_PER_CHANGE = 100;

    private final Platform platform;
    private final int limit;

    /** The two lists as last seen, by the names of their entries, whose content never changes. */
    private final Map<String, Turn> backlog = new TreeMap<>();

    private final Map<String, Turn> underWay = new TreeMap<>();

    private int changesUntilListing;

    /** {@code name} sorts by the time of queueing, and is new for each retry. */
    private record Turn(String name, JobRef job, List<String> folders) {
        Turn(String name, JobRef job) {
            this(name, job, List.of(Keys.folder(job.getVideo()).split("/")));
        }

        String folder(int depth) {
            return depth < folders.size() ? folders.get(depth) : "";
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
    synchronized void add(JobStatus queued) {
        put(WAITING + name(queued), Statuses.job(queued));
        backlog.put(name(queued), new Turn(name(queued), Statuses.job(queued)));
    }

    /** Likewise. */
    synchronized void remove(JobStatus ended) {
        backlog.remove(name(ended));
        platform.store().delete(Bucket.WORK, WAITING + name(ended));
        platform.store().delete(Bucket.WORK, STARTED + name(ended));
    }

    synchronized void startNext() {
        if (--changesUntilListing <= 0) {
            list(WAITING, backlog);
            changesUntilListing = backlog.size() / LISTED_JOBS_PER_CHANGE;
        }
        if (backlog.isEmpty()) {
            return;
        }
        List<Turn> started = list(STARTED, underWay);
        // A process died while it started these, unless another replica has started them.
        started.stream().filter(turn -> backlog.containsKey(turn.name())).forEach(this::startIfWaiting);
        while (started.size() < 2 * limit) {
            Set<String> busy = started.stream().map(turn -> turn.folder(0)).collect(Collectors.toSet());
            List<Turn> eligible = backlog.values().stream()
                    .filter(turn -> started.size() < limit || !busy.contains(turn.folder(0)))
                    .toList();
            if (eligible.isEmpty()) {
                return;
            }
            Turn next = fairest(eligible, started, 0);
            if (startIfWaiting(next)) {
                started.add(next);
            }
        }
    }

    /** Frees the places of jobs that ended while another replica started them, or whose status someone deleted. */
    public synchronized void tidy() {
        for (Turn turn : list(STARTED, underWay)) {
            if (!JobList.active(platform.store()).has(turn.job())) {
                platform.store().delete(Bucket.WORK, STARTED + turn.name());
            }
        }
        changesUntilListing = 0;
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

    /** False if another replica has started or ended the job. If that was the last one remembered, others may wait. */
    private boolean startIfWaiting(Turn turn) {
        boolean waits =
                platform.store().stat(Bucket.WORK, WAITING + turn.name()).isPresent();
        if (waits) {
            start(turn);
        }
        backlog.remove(turn.name());
        if (backlog.isEmpty() && !waits) {
            list(WAITING, backlog);
        }
        return waits;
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

    /** Brings what is remembered of a list up to date, and reads only the entries that are new. */
    private List<Turn> list(String folder, Map<String, Turn> remembered) {
        Set<String> names = platform.store().list(Bucket.WORK, folder).stream()
                .map(entry -> entry.key().substring(folder.length()))
                .collect(Collectors.toSet());
        remembered.keySet().retainAll(names);
        for (String name : names) {
            remembered.computeIfAbsent(
                    name,
                    fresh -> JobList.read(platform.store(), folder + fresh)
                            .map(job -> new Turn(fresh, job))
                            .orElse(null));
        }
        return new ArrayList<>(remembered.values());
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
