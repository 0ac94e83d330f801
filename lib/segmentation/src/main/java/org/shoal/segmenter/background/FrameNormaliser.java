package org.shoal.segmenter.background;

import java.util.Arrays;
import java.util.List;
import org.shoal.model.conditions.Condition;
import org.shoal.video.Luma;

/** Brings frame after frame to the place and the light of the reference frame that it shows. Not thread-safe. */
public final class FrameNormaliser {
    /** A frame this close to a reference frame is not compared with the later ones. */
    private static final double CLOSE_DISTANCE = 0.25;

    private final List<ReferenceFrame> referenceFrames;
    private final Registration.Alignment[] last;
    private final WarpAndGain retouch = new WarpAndGain();

    /** {@code luma} is valid until the next frame is read or levelled. */
    public record Levelled(Luma luma, Condition condition) {}

    /** Without reference frames it changes nothing. */
    public FrameNormaliser(List<ReferenceFrame> referenceFrames) {
        this.referenceFrames = referenceFrames;
        this.last = new Registration.Alignment[referenceFrames.size()];
        Arrays.fill(last, Registration.Alignment.IN_PLACE);
    }

    public Levelled level(Luma frame) {
        int best = 0;
        ReferenceFrame.Likeness likeness = null;
        for (int scene = 0;
                scene < referenceFrames.size() && (likeness == null || likeness.distance() > CLOSE_DISTANCE);
                scene++) {
            ReferenceFrame.Likeness tried = referenceFrames.get(scene).compare(frame, last[scene]);
            last[scene] = tried.registration();
            if (likeness == null || tried.distance() < likeness.distance()) {
                likeness = tried;
                best = scene;
            }
        }
        if (likeness == null || likeness.isForeign()) {
            return new Levelled(frame, likeness == null ? Condition.STEADY : Condition.SET_ASIDE);
        }
        return new Levelled(
                retouch.apply(
                        frame,
                        likeness.shift(),
                        likeness.reading().lighting(),
                        referenceFrames.get(best).picture()),
                new Condition(best, likeness.shift(), likeness.reading().light()));
    }
}
