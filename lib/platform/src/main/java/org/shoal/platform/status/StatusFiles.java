package org.shoal.platform.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.videos.Keys;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;

/** The {@code status.json} files of the results bucket. Anyone may read them; only the status keeper writes. */
public record StatusFiles(ObjectStore store) {
    public static final String NAME = "status.json";

    /** What the keys of a job's result files start with. */
    public static String session(JobRef job) {
        return job.getVideo() + "/session_" + job.getId() + "/";
    }

    /** The status of the video's latest job. A file that someone has damaged counts as none. */
    public Optional<JobStatus> latest(String video) {
        return Optional.of(video + "/" + NAME)
                .filter(Keys::isStorable)
                .flatMap(key -> store.get(Bucket.RESULTS, key))
                .flatMap(StatusFiles::parse);
    }

    /** Whether the video's file is there, but is no status. Shoal writes it whole, so a copy that was made meanwhile has cut it off. */
    public boolean isDamaged(String video) {
        return Optional.of(video + "/" + NAME)
                .filter(Keys::isStorable)
                .flatMap(key -> store.get(Bucket.RESULTS, key))
                .filter(json -> parse(json).isEmpty())
                .isPresent();
    }

    public void writeLatest(JobStatus status) {
        write(status.getVideo() + "/", status);
    }

    /** Leaves a job's status among its own files, when a later job takes its place and when it gets that back. */
    public void writeOwn(JobStatus status) {
        write(session(Statuses.job(status)), status);
    }

    /** Whether a later job has this one's place. */
    public boolean wasSuperseded(JobRef job) {
        return Optional.of(session(job) + NAME)
                .filter(Keys::isStorable)
                .flatMap(key -> store.get(Bucket.RESULTS, key))
                .filter(StatusFiles::saysSuperseded)
                .isPresent();
    }

    /** Of the status in a job's own folder. It is there only if the job was once superseded, so a damaged one says so too. */
    public static boolean saysSuperseded(byte[] json) {
        return parse(json)
                .filter(status -> status.getState() == JobState.JOB_STATE_DONE)
                .isEmpty();
    }

    /** The video's superseded jobs that have a result, the latest first. */
    public List<JobStatus> earlierResults(String video) {
        Pattern own = Pattern.compile(Pattern.quote(video) + "/session_\\w+/" + Pattern.quote(NAME));
        return read(video + "/session_", own.asMatchPredicate())
                .filter(status -> status.getState() == JobState.JOB_STATE_SUPERSEDED
                        && !status.getResult().isEmpty())
                .sorted(Comparator.comparing((JobStatus status) -> Statuses.instant(status.getQueuedAt()))
                        .reversed())
                .toList();
    }

    /** The latest job of each video in a folder and below it. */
    public List<JobStatus> latestIn(String folder) {
        return read(folder, key -> key.endsWith("/" + NAME) && !key.matches("(?s).*/session_\\w+/[^/]*"))
                .toList();
    }

    private Stream<JobStatus> read(String prefix, Predicate<String> wanted) {
        return store.list(Bucket.RESULTS, prefix, wanted).stream()
                .flatMap(file -> store.get(Bucket.RESULTS, file.key()).flatMap(StatusFiles::parse).stream());
    }

    private static Optional<JobStatus> parse(byte[] json) {
        return StatusJson.parse(new String(json, UTF_8));
    }

    private void write(String folder, JobStatus status) {
        // Such a job is refused, and its status is on the topic alone.
        if (Keys.isStorable(folder + NAME)) {
            store.put(Bucket.RESULTS, folder + NAME, StatusJson.print(status).getBytes(UTF_8));
        }
    }
}
