package org.shoal.review.installation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.shoal.model.Progress;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.ResultStatus;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.FolderStore;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.stored.HeadReader;
import org.shoal.platform.stored.StoredResults;
import org.shoal.proto.JobStatus;
import org.shoal.settings.Settings;
import org.shoal.settings.SettingsStack;
import org.shoal.video.Locator;
import org.shoal.video.Recording;
import org.shoal.video.RecordingScan;

/** One result on this machine, shown as one job that is done. {@code shoal review} applies its corrections. */
public final class FolderInstallation implements Installation {
    private final CorrectionLog log;
    private final List<String> files;
    private final Path folder;

    /** {@code files} are the absolute paths of the recording's files. */
    public FolderInstallation(Path folder, List<String> files) {
        StoredResults result = new StoredResults(new FolderStore(folder, folder, folder), "");
        this.log = new CorrectionLog(result, new HeadReader(result).withShiftsBefore(0));
        this.files = files;
        this.folder = folder;
    }

    /** {@code list} holds the paths with a NUL between them, because a folder of pictures has too many for a variable. */
    public static FolderInstallation open(Path folder, Path list) {
        try {
            return new FolderInstallation(folder, List.of(Files.readString(list).split("\0")));
        } catch (IOException e) {
            throw new UncheckedIOException("The list of the video's files cannot be read: " + e, e);
        }
    }

    @Override
    public ObjectStore store() {
        return log.original().store();
    }

    @Override
    public boolean isReady() {
        return true;
    }

    @Override
    public boolean tracks() {
        return false;
    }

    @Override
    public Collection<JobStatus> jobs() {
        return List.of(status());
    }

    @Override
    public Optional<JobStatus> find(String job) {
        return Optional.of(status()).filter(status -> status.getJob().equals(job));
    }

    @Override
    public StoredResults result(JobStatus job) {
        return log.original();
    }

    @Override
    public Recording recording(JobStatus job) {
        return RecordingScan.of(files, Locator.FILES, Progress.NONE)
                .recording()
                .withWhiteLevel(
                        Settings.parse(settings(job).effective()).recording().whiteLevel());
    }

    @Override
    public SettingsFile settings(JobStatus job) {
        String toml = log.head().getRequest().getSettingsToml();
        return new SettingsFile(toml, toml, job.getJob(), List.of());
    }

    @Override
    public void saveSettings(JobStatus job, String toml) {
        throw tracksNothing();
    }

    @Override
    public String changeDefaults(String key, UnaryOperator<SettingsStack> change) {
        throw tracksNothing();
    }

    @Override
    public String resultFolder() {
        return folder.toString();
    }

    @Override
    public void upload(String key, InputStream content, long size, int animals) {
        throw tracksNothing();
    }

    @Override
    public void reinstate(JobStatus earlier, JobStatus current) {
        throw tracksNothing();
    }

    @Override
    public void cancel(JobStatus job, String reason) {
        throw tracksNothing();
    }

    @Override
    public void retry(JobStatus job) {
        throw tracksNothing();
    }

    /** The command watches the folder. */
    @Override
    public void announceCorrections(JobStatus job) {}

    @Override
    public void close() {}

    private JobStatus status() {
        JobStatus.Builder status = ResultStatus.of(log, "./");
        store().stat(Bucket.RESULTS, StoredResults.HEAD)
                .ifPresent(file -> status.setQueuedAt(Statuses.timestamp(file.modified())));
        return status.build();
    }

    private static Refusal tracksNothing() {
        return Refusal.conflict("shoal review shows one result and tracks nothing. Use shoal track, or shoal serve.");
    }
}
