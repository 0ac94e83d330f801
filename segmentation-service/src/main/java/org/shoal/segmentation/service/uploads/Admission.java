package org.shoal.segmentation.service.uploads;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.shoal.model.BadInputException;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Abridged;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Records;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.videos.BucketSettings;
import org.shoal.platform.videos.Keys;
import org.shoal.platform.videos.UploadKind;
import org.shoal.proto.JobQueued;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobRequest;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.segmentation.service.status.JobList;
import org.shoal.settings.Settings;
import org.shoal.settings.SheetRows;
import org.shoal.settings.TrialSheets;

/** Makes a job of an upload: reads its settings, stores its request, and tells the status keeper, which starts it. */
public final class Admission {
    private final Platform platform;
    private final Parts parts;
    private final StatusFiles statuses;
    private final EarlierResults results;

    public Admission(Platform platform) {
        this.platform = platform;
        this.results = new EarlierResults(platform.store());
        this.parts = new Parts(platform.store());
        this.statuses = new StatusFiles(platform.store());
    }

    /** The request that a queued job was admitted with. */
    public JobRequest request(JobRef job) {
        return admitted(job.getId()).orElseThrow(() -> new BadInputException(gone(job.getId())));
    }

    /**
     * Queues a failed or cancelled job again, with the settings as they are now. If nothing has changed it is the same
     * job, and its finished steps stand. Otherwise a new job takes its place.
     */
    public void retry(JobStatus ended) {
        Optional<Upload> found = Upload.read(platform.store(), ended.getVideo());
        if (found.isEmpty()) {
            new Reports(platform.bus(), Statuses.job(ended))
                    .queued(JobQueued.newBuilder()
                            .setUpload(ended.getUpload())
                            .setUploadedAt(ended.getUploadedAt())
                            .setAgain(true)
                            .setRefusal(ended.getVideo() + " is no longer in the videos bucket. Upload it again.")
                            .build());
            return;
        }
        Upload upload = found.get();
        String settings = upload.verdict() instanceof Upload.Ready ready
                ? ready.settings().toml()
                : "";
        boolean same = upload.digest().equals(ended.getUpload())
                && admitted(ended.getJob())
                        .map(request -> request.getSettingsToml().equals(settings))
                        .orElse(true);
        queue(
                upload,
                same ? ended.getJob() : Keys.digest(List.of(ended.getJob(), upload.digest(), settings)),
                JobQueued.newBuilder().setAgain(true).setContent(content(upload)));
    }

    /** What must happen as soon as an object is seen, before files that came with it are admitted. */
    void notice(String key) {
        for (String part : Stream.concat(parts.claim(key).stream(), parts.laterChapters(key).stream())
                .toList()) {
            Optional.of(part)
                    .filter(parts::isVideo)
                    .flatMap(statuses::latest)
                    .filter(Statuses::isActive)
                    .ifPresent(alone -> new Reports(platform.bus(), Statuses.job(alone))
                            .cancel("It is tracked as a part of " + key + " instead."));
        }
    }

    /** What notifications must share for the last to stand for all: the folder of single pictures, or else the key. */
    String subject(String key) {
        return UploadKind.of(key) == UploadKind.PICTURE && !parts.isVideo(key) ? Keys.folder(key) : key;
    }

    /** Queues each recording that this object belongs to. The status keeper knows one that already has a job. */
    void admit(String key) {
        if (platform.store().stat(Bucket.VIDEOS, key).isPresent()) {
            parts.recordingsOf(key).forEach(this::admitRecording);
            if (UploadKind.of(key) == UploadKind.SHEET) {
                followSheet(Keys.folder(key));
            }
        }
    }

    /** A video is tracked again only if the sheet changes its count. Post-processing looks whether a finished one's trial has another start. */
    private void followSheet(String folder) {
        TrialSheets sheets = new BucketSettings(platform.store()).sheets();
        for (JobStatus known : statuses.latestIn(folder)) {
            Optional<Integer> count = sheets.of(known.getVideo()).flatMap(SheetRows::animals);
            boolean wasCancelled = known.getState() == JobState.JOB_STATE_CANCELLED;
            if (!wasCancelled
                    && count.filter(animals -> animals != countOf(known)).isPresent()) {
                Upload.read(platform.store(), known.getVideo())
                        .filter(upload -> upload.verdict() instanceof Upload.Ready)
                        .ifPresent(upload -> replace(
                                upload,
                                known,
                                JobQueued.newBuilder()
                                        .setContent(content(upload))
                                        .setReplaces(known.getJob())));
            } else if (known.getState() == JobState.JOB_STATE_DONE) {
                new Reports(platform.bus(), Statuses.job(known)).correctionsChanged();
            }
        }
    }

    /** The number of animals that a job was given or has estimated; 0 if it has none yet. */
    private int countOf(JobStatus job) {
        return results.trackedSettings(job)
                .or(() -> Stream.of(new JobLayout(job.getJob()).request(), new JobLayout(job.getJob()).admitted())
                        .flatMap(key -> request(key).stream())
                        .findFirst()
                        .map(JobRequest::getSettingsToml))
                .map(toml -> Settings.parse(toml).animals())
                .orElse(0);
    }

    /** Fails the upload that could not be admitted, under a job of its own, which can be retried. It displaces no other. */
    void refuse(JobRef job, String message) {
        new Reports(platform.bus(), job)
                .queued(JobQueued.newBuilder()
                        .setUpload(job.getId())
                        .setRefusal(Abridged.text(message))
                        .build());
    }

    /** The status is read first, so the upload is no older than that, even if its files are. */
    private void admitRecording(String key) {
        Optional<JobStatus> status = statuses.latest(key);
        status.filter(this::isOrphan)
                .ifPresent(orphan -> new Reports(platform.bus(), Statuses.job(orphan))
                        .failed(orphan.getStage(), gone(orphan.getJob())));
        Upload.read(platform.store(), key)
                .ifPresent(upload -> status.ifPresentOrElse(
                        known -> readmit(upload, known),
                        () -> results.rebuilt(upload)
                                .ifPresentOrElse(
                                        job -> reinstate(job, upload, ""),
                                        () -> queue(
                                                upload,
                                                freeId(upload, ""),
                                                JobQueued.newBuilder().setContent(content(upload))))));
    }

    private void reinstate(JobStatus job, Upload upload, String replaces) {
        new Reports(platform.bus(), Statuses.job(job))
                .reinstate(
                        job.toBuilder()
                                .setUpload(upload.digest())
                                .setUploadedAt(Statuses.timestamp(upload.uploadedAt()))
                                .build(),
                        replaces);
    }

    private void readmit(Upload upload, JobStatus known) {
        if (known.getUpload().equals(upload.digest())) {
            confirm(upload, known);
        } else if (results.isRestored(upload, known)) {
            new Reports(platform.bus(), Statuses.job(known))
                    .queued(JobQueued.newBuilder()
                            .setUpload(upload.digest())
                            .setUploadedAt(Statuses.timestamp(upload.uploadedAt()))
                            .setReplaces(known.getJob())
                            .setContent(known.getContent())
                            .build());
        } else {
            JobQueued.Builder queued = JobQueued.newBuilder().setContent(content(upload));
            replace(
                    upload,
                    known,
                    displaces(upload, queued.getContent(), known) ? queued.setReplaces(known.getJob()) : queued);
        }
    }

    /** Reinstates the earlier job that has tracked the same content, if there is one, and otherwise queues a new one. */
    private void replace(Upload upload, JobStatus known, JobQueued.Builder queued) {
        boolean counts = !queued.getReplaces().isEmpty()
                || !upload.uploadedAt().isBefore(Statuses.instant(known.getUploadedAt()));
        boolean differs = !queued.getContent().isEmpty()
                && !(queued.getContent().equals(known.getContent()) && known.getState() == JobState.JOB_STATE_DONE);
        Optional<JobStatus> earlier =
                counts && differs ? results.withContent(upload.key(), queued.getContent()) : Optional.empty();
        String id = known.getUpload().equals(upload.digest())
                ? Keys.digest(List.of(known.getJob(), queued.getContent()))
                : freeId(upload, known.getJob());
        earlier.ifPresentOrElse(job -> reinstate(job, upload, known.getJob()), () -> queue(upload, id, queued));
    }

    /** The upload's digest, unless a job of the video has had that id. */
    private String freeId(Upload upload, String current) {
        boolean isTaken = upload.digest().equals(current)
                || statuses.wasSuperseded(JobRef.newBuilder()
                        .setId(upload.digest())
                        .setVideo(upload.key())
                        .build());
        return isTaken ? Keys.digest(List.of(upload.digest(), current)) : upload.digest();
    }

    /** A job that is said to be under way, although the work bucket knows nothing of it, as after a restore. */
    private boolean isOrphan(JobStatus status) {
        return Statuses.isActive(status) && !JobList.active(platform.store()).has(Statuses.job(status));
    }

    /** Older files may have been brought back. But a video whose settings were deleted has not changed, and keeps its job. */
    private static boolean displaces(Upload upload, String content, JobStatus known) {
        return upload.files().size() > 1
                || !(known.getContent().isEmpty() || known.getContent().startsWith(content.split("-", 2)[0] + "-"));
    }

    /** Has a result's status published again, for a broker that has lost it, and gives one of an earlier release its content. */
    private void confirm(Upload upload, JobStatus known) {

        if (known.getState() != JobState.JOB_STATE_DONE || !(upload.verdict() instanceof Upload.Ready)) {
            return;
        }
        String content = known.getContent().isEmpty()
                ? results.trackedSettings(known)
                        .map(toml -> upload.content(platform.store(), Settings.withoutEstimates(toml)))
                        .orElse("")
                : known.getContent();
        new Reports(platform.bus(), Statuses.job(known))
                .queued(JobQueued.newBuilder()
                        .setUpload(upload.digest())
                        .setUploadedAt(known.getUploadedAt())
                        .setContent(content)
                        .build());
    }

    private String content(Upload upload) {
        return upload.verdict() instanceof Upload.Ready ready
                ? upload.content(platform.store(), ready.settings().toml())
                : "";
    }

    private static String gone(String job) {
        return "The working files of job " + job + " are gone. Run: shoal retry " + job;
    }

    private void queue(Upload upload, String id, JobQueued.Builder queued) {
        JobRef job = JobRef.newBuilder().setId(id).setVideo(upload.key()).build();
        queued.setUpload(upload.digest()).setUploadedAt(Statuses.timestamp(upload.uploadedAt()));
        if (upload.verdict() instanceof Upload.Ready ready) {
            JobRequest request = JobRequest.newBuilder()
                    .setJob(job)
                    .addAllVideoParts(ready.parts())
                    .setSettingsToml(ready.settings().toml())
                    .setResultsPrefix(StatusFiles.session(job))
                    .addAllNotices(ready.settings().notices())
                    .build();
            platform.store().putIfAbsent(Bucket.WORK, new JobLayout(id).admitted(), Records.encode(request));
            queued.addAllNotices(Abridged.texts(ready.settings().notices()));
        } else if (upload.verdict() instanceof Upload.Incomplete incomplete) {
            queued.setWaiting(Abridged.text(
                    "Waiting until all of video_paths is uploaded: " + String.join(", ", incomplete.parts())));
        } else if (upload.verdict() instanceof Upload.Refused refused) {
            queued.setRefusal(Abridged.text(refused.message()));
        }
        new Reports(platform.bus(), job).queued(queued.build());
    }

    private Optional<JobRequest> admitted(String id) {
        return request(new JobLayout(id).admitted());
    }

    private Optional<JobRequest> request(String key) {
        return platform.store().get(Bucket.WORK, key).map(content -> Records.decode(key, content, JobRequest.parser()));
    }
}
