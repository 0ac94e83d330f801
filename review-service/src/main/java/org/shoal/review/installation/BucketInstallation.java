package org.shoal.review.installation;

import java.io.InputStream;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.shoal.model.BadInputException;
import org.shoal.model.Progress;
import org.shoal.platform.remote.Connection;
import org.shoal.platform.remote.KafkaBus;
import org.shoal.platform.remote.ProducerSender;
import org.shoal.platform.remote.S3Clients;
import org.shoal.platform.remote.S3Store;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.stored.HeadReader;
import org.shoal.platform.stored.IndexRecords;
import org.shoal.platform.stored.StoredResults;
import org.shoal.platform.videos.Intake;
import org.shoal.platform.videos.Keys;
import org.shoal.platform.videos.UploadKind;
import org.shoal.proto.JobStatus;
import org.shoal.proto.StoredRecording;
import org.shoal.proto.StoredVideoIndex;
import org.shoal.settings.Settings;
import org.shoal.settings.SettingsStack;
import org.shoal.video.Recording;

/** The five services, seen through their topics and the videos and results buckets. */
public final class BucketInstallation implements Installation {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final S3Store store;
    private final ProducerSender sender;
    private final KafkaBus bus;
    private final StatusTable statuses;

    public BucketInstallation(Connection connection) {
        S3Clients.shareTrust();
        this.store = new S3Store(connection.s3(), PATIENCE);
        this.sender = new ProducerSender(connection.kafka(), PATIENCE);
        this.bus = new KafkaBus(connection, sender);
        this.statuses = StatusTable.follow(connection.kafka());
    }

    @Override
    public ObjectStore store() {
        return store;
    }

    @Override
    public boolean isReady() {
        return statuses.isCaughtUp();
    }

    @Override
    public boolean tracks() {
        return true;
    }

    @Override
    public Collection<JobStatus> jobs() {
        return statuses.byJob().values();
    }

    @Override
    public Optional<JobStatus> find(String job) {
        return Optional.ofNullable(statuses.byJob().get(job));
    }

    @Override
    public Recording recording(JobStatus job) {
        if (!job.getResult().isEmpty()
                && store.stat(Bucket.RESULTS, job.getSession() + StoredResults.INDEX)
                        .isPresent()) {
            StoredResults result = result(job);
            StoredRecording stored = new HeadReader(result).withShiftsBefore(0).getRecording();
            return IndexRecords.recording(
                    result.load(StoredResults.INDEX, StoredVideoIndex.parser()), stored.getWidth(), stored.getHeight());
        }
        Settings settings = Settings.parse(settings(job).effective());
        List<String> parts = UploadKind.of(job.getVideo()) == UploadKind.SETTINGS
                ? settings.recording().videoPaths()
                : List.of(job.getVideo());
        return Intake.open(store, parts, settings, Progress.NONE).recording();
    }

    @Override
    public SettingsFile settings(JobStatus job) {
        return new OwnSettings(store, job.getVideo()).read();
    }

    @Override
    public void saveSettings(JobStatus job, String toml) {
        bus.announceUploads(List.of(new OwnSettings(store, job.getVideo()).write(toml)));
    }

    @Override
    public String changeDefaults(String folder, UnaryOperator<SettingsStack> change) {
        return new FolderDefaults(store, folder).change(change);
    }

    @Override
    public String resultFolder() {
        return "";
    }

    @Override
    public void upload(String key, InputStream content, long size, int animals) {
        checkKey(key);
        if (UploadKind.of(key) == UploadKind.SETTINGS || isDefaults(key)) {
            SettingsStack.checkSize(key, size);
        }
        if (size == 0) {
            throw new BadInputException(key + " is empty. Copy it again.");
        }
        if (isDefaults(key)) {
            new FolderDefaults(store, Keys.folder(key)).add(content);
            return;
        }
        if (UploadKind.of(key) == UploadKind.SHEET) {
            bus.announceUploads(List.of(new FolderSheet(store, Keys.folder(key)).replace(content)));
            return;
        }
        if (store.stat(Bucket.VIDEOS, key).isPresent()) {
            throw Refusal.conflict(key + " is in the bucket already, and stays as it is. Choose another folder.");
        }
        if (animals != 0) {
            new OwnSettings(store, key).giveCount(animals);
        }
        store.upload(Bucket.VIDEOS, key, content, size);
        bus.announceUploads(List.of(key));
    }

    /** It stands for the present upload, so that the next listing does not track that again. */
    @Override
    public void reinstate(JobStatus earlier, JobStatus current) {
        new Reports(bus, Statuses.job(earlier))
                .reinstate(
                        earlier.toBuilder()
                                .setUpload(current.getUpload())
                                .setUploadedAt(current.getUploadedAt())
                                .build(),
                        current.getJob());
    }

    @Override
    public void cancel(JobStatus job, String reason) {
        new Reports(bus, Statuses.job(job)).cancel(reason);
    }

    @Override
    public void retry(JobStatus job) {
        new Reports(bus, Statuses.job(job)).retry();
    }

    @Override
    public void announceCorrections(JobStatus job) {
        new Reports(bus, Statuses.job(job)).correctionsChanged();
    }

    @Override
    public void close() {
        statuses.close();
        sender.close();
    }

    private static void checkKey(String key) {
        if (key.chars().anyMatch(letter -> Character.isISOControl(letter) || letter == '\\')) {
            throw new BadInputException("A name may have no backslash or control character. Rename it.");
        }
        Keys.checkVideo(key);
        if (UploadKind.of(key) == UploadKind.OTHER && !isDefaults(key)) {
            throw new BadInputException(key
                    + " cannot be uploaded here. Give a video, a .toml file, a trials.csv, a file of times or a picture,"
                    + " with no name in its path that is empty or starts with a dot.");
        }
    }

    private static boolean isDefaults(String key) {
        return key.equals(Keys.folder(key) + SettingsStack.DEFAULTS) && !UploadKind.isHidden(key);
    }
}
