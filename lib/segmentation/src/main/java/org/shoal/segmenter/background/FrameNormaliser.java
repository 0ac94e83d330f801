package org.shoal.segmenter.background;

import java.util.Arrays;
import java.util.List;
import org.shoal.model.conditions.Condition;
import org.shoal.model.image.Picture;
import org.shoal.segmenter.blob.Sample;
import org.shoal.video.Luma;

/** Brings frame after frame to the place and the light of the reference frame that it shows. Not thread-safe. */
public final class FrameNormaliser {
    /** A frame this close to a reference frame is not compared with the later ones. */
    private static final double CLOSE_DISTANCE = 0.25;

    private final List<ReferenceFrame> referenceFrames;
    private final ReferenceFrame.Likeness[] last;
    private final WarpAndGain retouch = new WarpAndGain();

    /**
     * @param luma valid until the next frame is read or levelled
     * @param distance from the nearest reference frame: below 1 if the frame shows the same scene
     * @param outdated whether a newer picture of the arena may serve better as that reference frame
     */
    public record Levelled(Luma luma, Condition condition, double distance, boolean outdated) {
        /** The frame that was levelled, as a sample that outlives the next. */
        public Sample of(Sample frame) {
            Picture shown = new Picture(
                    luma.equals(Luma.of(frame.image())) ? frame.image() : luma.toGrey(),
                    frame.picture().chroma().map(chroma -> chroma.levelled(condition.shift(), condition.light())));
            return new Sample(frame.frame(), shown, condition.shift(), condition.backdrop());
        }
    }

    /** Without reference frames it changes nothing. */
    public FrameNormaliser(List<ReferenceFrame> referenceFrames) {
        this.referenceFrames = referenceFrames;
        this.last = new ReferenceFrame.Likeness[referenceFrames.size()];
        Arrays.fill(last, ReferenceFrame.Likeness.SAME);
    }

    public Levelled level(Luma frame) {
        int best = 0;
        ReferenceFrame.Likeness likeness = null;
        for (int scene = 0;
                scene < referenceFrames.size() && (likeness == null || likeness.distance() > CLOSE_DISTANCE);
                scene++) {
            ReferenceFrame.Likeness tried = referenceFrames.get(scene).compare(frame, last[scene]);
            last[scene] = tried;
            if (likeness == null || tried.distance() < likeness.distance()) {
                likeness = tried;
                best = scene;
            }
        }
        if (likeness == null || likeness.isForeign()) {
            return likeness == null
                    ? new Levelled(frame, Condition.STEADY, 0, false)
                    : new Levelled(frame, Condition.SET_ASIDE, likeness.distance(), true);
        }
        return new Levelled(
                retouch.apply(
                        frame,
                        likeness.shift(),
                        likeness.reading().lighting(),
                        referenceFrames.get(best).picture()),
                new Condition(best, likeness.shift(), likeness.reading().light()),
                likeness.distance(),
                referenceFrames.get(best).isOutdated(likeness));
    }
}
