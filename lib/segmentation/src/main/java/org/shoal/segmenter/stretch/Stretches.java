package org.shoal.segmenter.stretch;

import java.util.function.Consumer;
import org.shoal.model.crop.ContrastCurve;
import org.shoal.segmenter.Segmenter;
import org.shoal.segmenter.blob.Sample;
import org.shoal.segmenter.sample.Footage;
import org.shoal.segmenter.sample.FrameSampler;
import org.shoal.settings.BackgroundSettings;
import org.shoal.settings.BackgroundSettings.Statistic;
import org.shoal.video.Frame;
import org.shoal.video.FrameReader;

/** Samples a long recording from start to end for a {@link SceneFollower}. The samples are keyframes, which cost little. */
public final class Stretches {
    private static final String ACTIVITY = "Following the scene";

    /** Samples are at least this far apart, so that an animal that is awake lies elsewhere in each. */
    private static final double MIN_STEP_SECONDS = 5;

    /** This limits the time that is taken and the backgrounds that are stored. In a day, a stretch then lasts 4 minutes. */
    private static final int MAX_SAMPLES = 360 * SceneFollower.STRETCH_SAMPLES;

    /** Stretches overlap as far as they can without exceeding this number, since each costs a median and may store a background. */
    private static final int MAX_OVERLAPPING_STRETCHES = 60;

    /** A recording with fewer samples than two stretches have is served better by the backgrounds of planning. */
    private static final int MIN_SAMPLES = 2 * SceneFollower.STRETCH_SAMPLES;

    private Stretches() {}

    /**
     * Gives no renewal for a short recording, or where the settings fix the background.
     *
     * @param animals 0 if their number is not known
     * @return the contrast that the threshold should follow
     */
    public static ContrastCurve follow(
            FrameSampler sampler, Segmenter planned, int animals, Consumer<Renewal> renewals) {
        Footage footage = sampler.footage();
        double seconds = footage.timeline().length() / sampler.framesPerSecond();
        int[] frames = footage.timeline().cheaply((int) Math.min(MAX_SAMPLES, seconds / MIN_STEP_SECONDS));
        if (frames.length < MIN_SAMPLES || !mayChange(planned)) {
            return ContrastCurve.STEADY;
        }
        int hop = Math.min(SceneFollower.STRETCH_SAMPLES, 1 + (frames.length - 1) / MAX_OVERLAPPING_STRETCHES);
        SceneFollower follower = new SceneFollower(planned, animals, hop, renewals);
        try (FrameReader reader = footage.reader()) {
            for (int sample = 0; sample < frames.length; sample++) {
                Frame decoded = reader.frame(frames[sample]);
                if (decoded != null) {
                    Frame shown = planned.needsColour() ? decoded : new Frame(decoded.luma());
                    follower.add(new Sample(frames[sample], shown.toPicture()));
                }
                sampler.progress().report(ACTIVITY, sample + 1L, frames.length);
            }
        }
        return follower.finish();
    }

    /** Thresholds that a user gives are for frames as they are. A picture of the arena, a mean or an extreme stays what was asked for. */
    private static boolean mayChange(Segmenter planned) {
        BackgroundSettings background = planned.settings().background();
        Statistic statistic = background.statistic().orElse(Statistic.MEDIAN);
        return !planned.sceneModel().referenceFrames().isEmpty()
                && background.imageKey().isEmpty()
                && (statistic == Statistic.MEDIAN || statistic == Statistic.MASKED_MEDIAN);
    }
}
