package org.shoal.platform.status;

import com.google.protobuf.Timestamp;
import java.time.Instant;
import java.util.Locale;
import org.shoal.model.Figures;
import org.shoal.platform.bus.Topic;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.Stage;

/** Questions about a {@link JobStatus}, and the words for its values. */
public final class Statuses {
    static final String STATE_PREFIX = "JOB_STATE_";
    static final String STAGE_PREFIX = "STAGE_";

    private Statuses() {}

    public static JobRef job(JobStatus status) {
        return Topic.STATUS.job().apply(status);
    }

    public static boolean isActive(JobStatus status) {
        return status.getState() == JobState.JOB_STATE_QUEUED || status.getState() == JobState.JOB_STATE_RUNNING;
    }

    public static boolean canBeRetried(JobStatus status) {
        return status.getState() == JobState.JOB_STATE_FAILED || status.getState() == JobState.JOB_STATE_CANCELLED;
    }

    public static String word(JobState state) {
        return state.name().replace(STATE_PREFIX, "").toLowerCase(Locale.ROOT);
    }

    /** Empty before any stage has begun. */
    public static String word(Stage stage) {
        return stage == Stage.STAGE_UNSPECIFIED
                ? ""
                : stage.name().replace(STAGE_PREFIX, "").toLowerCase(Locale.ROOT);
    }

    /** The message of a job that is done. */
    public static String tracked(int animals, int frames) {
        return "Tracked " + animals + (animals == 1 ? " animal" : " animals") + " in " + Figures.count(frames)
                + " frames.";
    }

    public static Instant instant(Timestamp time) {
        return Instant.ofEpochSecond(time.getSeconds(), time.getNanos());
    }

    public static Timestamp timestamp(Instant time) {
        return Timestamp.newBuilder()
                .setSeconds(time.getEpochSecond())
                .setNanos(time.getNano())
                .build();
    }
}
