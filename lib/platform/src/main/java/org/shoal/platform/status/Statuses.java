package org.shoal.platform.status;

import com.google.protobuf.Timestamp;
import java.time.Instant;
import java.util.Locale;
import java.util.OptionalDouble;
import org.apache.commons.lang3.StringUtils;
import org.shoal.model.Figures;
import org.shoal.model.correction.SignOff;
import org.shoal.platform.bus.Topic;
import org.shoal.proto.JobRef;
import org.shoal.proto.JobState;
import org.shoal.proto.JobStatus;
import org.shoal.proto.Stage;

/** Questions about a {@link JobStatus}, and the words for its values. */
public final class Statuses {
    static final String STATE_PREFIX = "JOB_STATE_";
    static final String STAGE_PREFIX = "STAGE_";

    /** Keeps 0.29, whose hundredfold falls just short, at 29 %. */
    private static final double ROUNDING_PERCENT = 1e-9;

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

    /** Rounded down, so that only a job that is done has 100. */
    public static int percent(double share) {
        return (int) (100 * share + ROUNDING_PERCENT);
    }

    public static OptionalDouble secondsLeft(JobStatus status) {
        return status.hasSecondsLeft() ? OptionalDouble.of(status.getSecondsLeft()) : OptionalDouble.empty();
    }

    /** How far a job has come, such as "42 %, 3:05 left". */
    public static String outlook(double overall, OptionalDouble secondsLeft) {
        return percent(overall) + " %"
                + (secondsLeft.isPresent() ? ", " + Figures.clock(secondsLeft.getAsDouble()) + " left" : "");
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

    /** Whether a job has failed, or has a result that is neither reliable nor signed off. */
    public static boolean needsLook(JobStatus status) {
        return status.getState() == JobState.JOB_STATE_FAILED
                || (status.getState() == JobState.JOB_STATE_DONE
                        && SignOff.State.of(status.getReview()).needsLook(status.getVerdict()));
    }

    /** The digest of the recording's bytes. Empty for a job of the first release, and for one that was refused. */
    public static String recording(JobStatus status) {
        return StringUtils.substringBefore(status.getContent(), "-");
    }
}
