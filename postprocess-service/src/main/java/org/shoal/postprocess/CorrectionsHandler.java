package org.shoal.postprocess;

import java.util.ArrayList;
import java.util.List;
import org.shoal.model.BadInputException;
import org.shoal.platform.Platform;
import org.shoal.platform.bus.Handler;
import org.shoal.platform.corrections.CorrectionLog;
import org.shoal.platform.corrections.DroppedFiles;
import org.shoal.platform.job.Job;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.job.Steps;
import org.shoal.platform.status.Reports;
import org.shoal.platform.status.StatusFiles;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.stored.StoredResults;
import org.shoal.platform.videos.BucketSettings;
import org.shoal.proto.CorrectionsChanged;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobStatus;

/** Takes in the corrections beside a result, and writes and announces each new revision. It needs no working files. */
public final class CorrectionsHandler implements Handler<CorrectionsChanged> {
    private final Platform platform;

    public CorrectionsHandler(Platform platform) {
        this.platform = platform;
    }

    @Override
    public void handle(CorrectionsChanged event) {
        JobRef job = event.getJob();
        new StatusFiles(platform.store())
                .latest(job.getVideo())
                .filter(status -> status.getJob().equals(job.getId()))
                .ifPresent(status ->
                        new Reports(platform.bus(), job).correctionsChecked(revise(job, status, event.getResend())));
    }

    /** Returns what was refused. The job is done, and bad corrections must not undo that. */
    private List<String> revise(JobRef job, JobStatus status, boolean resend) {
        List<String> refusals = new ArrayList<>();
        try {
            StoredResults original = new StoredResults(platform.store(), status.getSession());
            CorrectionLog log = new CorrectionLog(original, original.head());
            refusals.addAll(new DroppedFiles(log).takeAll());
            Reviser reviser = new Reviser(log, Job.progress(platform, job, Steps.RESULT));
            followSheet(job, log);
            if (resend) {
                platform.store().delete(Bucket.WORK, new JobLayout(job.getId()).publishedMarker(status.getRevision()));
                new ResultEvents(platform, job, status.getRevision())
                        .publish(log.result(status.getRevision()), reviser.apply(status.getRevision()));
            }
            for (int revision : log.numbers()) {
                if (revision > status.getRevision()) {
                    new ResultEvents(platform, job, revision).publish(log.result(revision), reviser.apply(revision));
                }
            }
        } catch (BadInputException e) {
            refusals.add(String.valueOf(e.getMessage()));
        }
        return refusals;
    }

    /** Measures again if the video's sheet now gives its trial another start. */
    private void followSheet(JobRef job, CorrectionLog log) {
        BucketSettings settings = new BucketSettings(platform.store());
        if (settings.sheets()
                .of(job.getVideo())
                .filter(rows -> !rows.sheet().rows().isEmpty())
                .isPresent()) {
            String given;
            try {
                given = settings.stack(job.getVideo(), settings.own(job.getVideo()))
                        .toml();
            } catch (BadInputException unreadable) {
                // Settings that cannot be read are the next job's trouble, and must not hold up this one's corrections.
                return;
            }
            log.startAsGiven(given);
        }
    }
}
