package org.shoal.segmentation.service.uploads;

import java.util.Optional;
import java.util.regex.Pattern;
import org.shoal.model.BadInputException;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.ResultStatus;
import org.shoal.platform.job.Records;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.platform.stored.HeadReader;
import org.shoal.platform.stored.StoredResults;
import org.shoal.platform.videos.BucketSettings;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.Stage;
import org.shoal.settings.Settings;

/** Recognises an upload whose result is there already, so that no correction is superseded needlessly. */
record EarlierResults(ObjectStore store) {

    /**
     * Whether a finished job and its recording have been copied back from a backup. Its result is then newer than its status
     * says. Such a copy is no new upload, so the folders' defaults do not count for it, whatever they have become.
     */
    boolean isRestored(Upload upload, JobStatus known) {
        return known.getState() == JobState.JOB_STATE_DONE
                && store.stat(Bucket.RESULTS, known.getSession() + StoredResults.HEAD)
                        .filter(head -> head.modified().isAfter(Statuses.instant(known.getUpdatedAt())))
                        .isPresent()
                && upload.recording(store).equals(Statuses.recording(known))
                && (known.hasReinstatedAt() || hasSameOwnSettings(upload, known));
    }

    /** The superseded job that has tracked this very content, as when an overwritten video is brought back. */
    Optional<JobStatus> withContent(String video, String content) {
        return new StatusFiles(store)
                .earlierResults(video).stream()
                        .filter(earlier -> earlier.getContent().equals(content))
                        .filter(earlier -> new StoredResults(store, earlier.getSession()).exists())
                        .findFirst();
    }

    /** The status of the video's finished job, if a backup has cut its status.json off. */
    Optional<JobStatus> rebuilt(Upload upload) {
        StatusFiles statuses = new StatusFiles(store);
        if (!statuses.isDamaged(upload.key())) {
            return Optional.empty();
        }
        Pattern head =
                Pattern.compile(Pattern.quote(upload.key()) + "/session_(\\w+)/" + Pattern.quote(StoredResults.HEAD));
        return store.list(Bucket.RESULTS, upload.key() + "/session_", head.asMatchPredicate()).stream()
                .map(file -> JobRef.newBuilder()
                        .setVideo(upload.key())
                        .setId(head.matcher(file.key()).replaceFirst("$1"))
                        .build())
                .filter(job -> !statuses.wasSuperseded(job))
                .findFirst()
                .map(job -> {
                    StoredResults result = new StoredResults(store, StatusFiles.session(job));
                    CorrectionLog log = new CorrectionLog(result, new HeadReader(result).withShiftsBefore(0));
                    return ResultStatus.of(log, result.prefix())
                            .setFormatVersion(Records.FORMAT_VERSION)
                            .setSession(result.prefix())
                            .setStage(Stage.STAGE_POSTPROCESS)
                            .setContent(upload.content(
                                    store,
                                    Settings.withoutEstimates(
                                            log.head().getRequest().getSettingsToml())))
                            .build();
                });
    }

    /** With the estimates. Empty if the job has no result. */
    Optional<String> trackedSettings(JobStatus job) {
        return Optional.of(new StoredResults(store, job.getSession()))
                .filter(StoredResults::exists)
                .map(result ->
                        new HeadReader(result).withoutRecording().getRequest().getSettingsToml());
    }

    private boolean hasSameOwnSettings(Upload upload, JobStatus known) {
        try {
            return upload.ownSettings()
                    .map(own -> new BucketSettings(store)
                            .agrees(upload.key(), own, trackedSettings(known).orElse("")))
                    .orElse(true);
        } catch (BadInputException changedForTheWorse) {
            return false;
        }
    }
}
