package org.shoal.platform.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.videos.Keys;
import org.shoal.proto.JobRef;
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
                .flatMap(json -> StatusJson.parse(new String(json, UTF_8)));
    }

    public void writeLatest(JobStatus status) {
        write(status.getVideo() + "/", status);
    }

    /** Leaves a job's last status among its own files, once a later job has taken the video's. */
    public void writeSuperseded(JobStatus status) {
        write(session(Statuses.job(status)), status);
    }

    /** Whether a later job has taken this one's place, which is for good. */
    public boolean wasSuperseded(JobRef job) {
        String key = session(job) + NAME;
        return Keys.isStorable(key) && store.stat(Bucket.RESULTS, key).isPresent();
    }

    private void write(String folder, JobStatus status) {
        // Such a job is refused, and its status is on the topic alone.
        if (Keys.isStorable(folder + NAME)) {
            store.put(Bucket.RESULTS, folder + NAME, StatusJson.print(status).getBytes(UTF_8));
        }
    }
}
