package org.shoal.review.installation;

import java.io.InputStream;
import java.util.Collection;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.JobStatus;
import org.shoal.settings.SettingsStack;
import org.shoal.video.Recording;

/** The jobs that the service shows, and the ways to act on them. Thread-safe. */
public interface Installation extends AutoCloseable {
    ObjectStore store();

    boolean isReady();

    /** Whether it can take uploads and track them. */
    boolean tracks();

    Collection<JobStatus> jobs();

    Optional<JobStatus> find(String job);

    /** The index of the job's recording, which may take reading all of it. */
    Recording recording(JobStatus job);

    /** The settings that the job's video has now. */
    SettingsFile settings(JobStatus job);

    /** Gives the video settings of its own, which start a new job. */
    void saveSettings(JobStatus job, String toml);

    /** Changes a folder's defaults, for the videos that are still to come. Returns them as they were, as TOML. */
    String changeDefaults(String folder, UnaryOperator<SettingsStack> change);

    /** The folder of the one result that is shown; empty for a bucket. */
    String resultFolder();

    /** Refuses a key that is taken, unless it is that of a sheet. A video gets {@code animals} as its count, if that is above 0. */
    void upload(String key, InputStream content, long size, int animals);

    /** Makes an earlier result its video's current one again. */
    void reinstate(JobStatus earlier, JobStatus current);

    void cancel(JobStatus job, String reason);

    void retry(JobStatus job);

    /** Has a revision that was just saved applied. */
    void announceCorrections(JobStatus job);

    @Override
    void close();

    /** The tracker's own result. */
    default StoredResults result(JobStatus job) {
        if (job.getResult().isEmpty()) {
            throw Refusal.conflict("Job " + job.getJob() + " has no result yet.");
        }
        return new StoredResults(store(), job.getSession());
    }
}
