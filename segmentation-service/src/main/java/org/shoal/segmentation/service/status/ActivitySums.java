package org.shoal.segmentation.service.status;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.shoal.proto.Activity;
import org.shoal.proto.ProgressReported;

/**
 * Adds up the steps that work on one activity side by side, as a video's chunks do. Not thread-safe.
 *
 * <p>The sums are in memory only. After a restart, a job's progress is too low until its next activity.
 */
final class ActivitySums {
    private static final int KEPT_JOBS = 10_000;

    private final Map<String, Sum> byJob = new LinkedHashMap<>(16, 1, true);

    private static final class Sum {
        private final String activity;
        private final Map<String, Long> byStep = new HashMap<>();
        private long done;

        Sum(String activity) {
            this.activity = activity;
        }
    }

    /** The report, with the units of all steps in place of its own step's. */
    ProgressReported add(ProgressReported report) {
        String job = report.getJob().getId();
        if (!report.hasActivity()) {
            return report;
        }
        Activity activity = report.getActivity();
        Sum sum = byJob.get(job);
        if (sum == null || !sum.activity.equals(activity.getName())) {
            sum = new Sum(activity.getName());
            byJob.put(job, sum);
        }
        if (byJob.size() > KEPT_JOBS) {
            byJob.remove(byJob.keySet().iterator().next());
        }
        sum.done += activity.getDone() - sum.byStep.getOrDefault(activity.getStep(), 0L);
        sum.byStep.put(activity.getStep(), activity.getDone());
        return report.toBuilder()
                .setActivity(activity.toBuilder().setDone(sum.done))
                .build();
    }
}
