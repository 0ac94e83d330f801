package org.shoal.cli.track;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import org.apache.commons.lang3.math.NumberUtils;
import org.shoal.cli.console.ProgressDisplay;
import org.shoal.platform.Platform;
import org.shoal.platform.job.JobLayout;
import org.shoal.platform.status.JobProgress;
import org.shoal.platform.status.Statuses;
import org.shoal.platform.store.Bucket;
import org.shoal.proto.Activity;
import org.shoal.proto.JobRef;

/** Shows a local job's progress, and keeps its figure among the working files so that a resumed run shows no less. */
final class LocalProgress {
    private final Platform platform;
    private final ProgressDisplay display;
    private final String key;
    private final JobProgress progress;
    private int keptPercent;

    LocalProgress(Platform platform, JobRef job, ProgressDisplay display) {
        this.platform = platform;
        this.display = display;
        key = new JobLayout(job.getId()).folder() + "percent";
        keptPercent = platform.store()
                .get(Bucket.WORK, key)
                .map(digits -> NumberUtils.toInt(new String(digits, UTF_8)))
                .orElse(0);
        progress = new JobProgress(platform, job, keptPercent / 100.0);
    }

    synchronized void show(Activity activity) {
        JobProgress.Reading reading = progress.advance(activity, Instant.now());
        int percent = Statuses.percent(reading.overall());
        if (percent > keptPercent) {
            platform.store().put(Bucket.WORK, key, String.valueOf(percent).getBytes(UTF_8));
            keptPercent = percent;
        }
        display.showJob(activity.getName(), reading.overall(), reading.secondsLeft());
    }
}
