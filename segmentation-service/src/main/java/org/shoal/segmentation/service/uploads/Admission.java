package org.shoal.segmentation.service.uploads;

import java.util.List;
import java.util.Optional;
import org.shoal.core.BadInputException;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Abridged;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Records;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.videos.Keys;
import org.shoal.platform.videos.UploadKind;
import org.shoal.proto.JobQueued;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobRequest;
import org.shoal.proto.JobStatus;

/** Makes a job of an upload: reads its settings, stores its request, and tells the status keeper, which starts it. */
public final class Admission {
    private final Platform platform;
    private final Parts parts;
    private final StatusFiles statuses;

    public Admission(Platform platform) {
        this.platform = platform;
        this.parts = new Parts(platform.store());
        this.statuses = new StatusFiles(platform.store());
    }

    /** The request that a queued job was admitted with. */
    public JobRequest request(JobRef job) {
        return admitted(job.getId())
                .orElseThrow(() -> new BadInputException(
                        "The working files of job " + job.getId() + " are gone. Run: shoal retry " + job.getId()));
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
        queue(upload, same ? ended.getJob() : Keys.digest(List.of(ended.getJob(), upload.digest(), settings)), true);
    }

    /** What must happen as soon as an object is seen, before files that came with it are admitted. */
    void notice(String key) {
        for (String part : parts.claim(key)) {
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

    /** Queues each recording that this object belongs to, unless that version of it already has a job. */
    void admit(String key) {
        for (String recording : parts.recordingsOf(key)) {
            Upload.read(platform.store(), recording)
                    .filter(upload -> statuses.latest(recording)
                            .filter(status -> status.getUpload().equals(upload.digest()))
                            .isEmpty())
                    .ifPresent(upload -> queue(upload, upload.digest(), false));
        }
    }

    private void queue(Upload upload, String id, boolean again) {
        JobRef job = JobRef.newBuilder().setId(id).setVideo(upload.key()).build();
        JobQueued.Builder queued = JobQueued.newBuilder()
                .setUpload(upload.digest())
                .setUploadedAt(Statuses.timestamp(upload.uploadedAt()))
                .setAgain(again);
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
        String key = new JobLayout(id).admitted();
        return platform.store().get(Bucket.WORK, key).map(content -> Records.decode(key, content, JobRequest.parser()));
    }
}
