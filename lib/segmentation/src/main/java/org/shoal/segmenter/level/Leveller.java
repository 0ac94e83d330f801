package org.shoal.segmenter.level;

import java.util.Arrays;
import java.util.List;
import org.shoal.model.conditions.Condition;
import org.shoal.video.Luma;

/** Brings frame after frame to the place and the light of the backdrop that it shows. Not thread-safe. */
public final class Leveller {
    /** A frame this close to a backdrop is not compared with the later ones. */
    private static final double CLOSE_DISTANCE = 0.25;

    private final List<Backdrop> backdrops;
    private final Landmarks.Registration[] last;
    private final Retouch retouch = new Retouch();

    /** {@code luma} is valid until the next frame is read or levelled. */
    public record Levelled(Luma luma, Condition condition) {}

    /** Without backdrops it changes nothing. */
    public Leveller(List<Backdrop> backdrops) {
        this.backdrops = backdrops;
        this.last = new Landmarks.Registration[backdrops.size()];
        Arrays.fill(last, Landmarks.Registration.IN_PLACE);
    }

    public Levelled level(Luma frame) {
        int best = 0;
        Backdrop.Likeness likeness = null;
        for (int backdrop = 0;
                backdrop < backdrops.size() && (likeness == null || likeness.distance() > CLOSE_DISTANCE);
                backdrop++) {
            Backdrop.Likeness tried = backdrops.get(backdrop).compare(frame, last[backdrop]);
            last[backdrop] = tried.registration();
            if (likeness == null || tried.distance() < likeness.distance()) {
                likeness = tried;
                best = backdrop;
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
                        backdrops.get(best).picture()),
                new Condition(best, likeness.shift(), likeness.reading().light()));
    }
}
