package org.shoal.model.conditions;

import java.util.Optional;
import org.shoal.model.image.Shift;
import org.shoal.model.region.Box;

/**
 * How one frame differs from the arena's usual picture.
 *
 * @param backdrop which of the arena's lasting looks it shows, counted from 0
 * @param light its brightness, as a multiple of that backdrop's
 * @param setAside whether it shows none of them, so that no animal is looked for in it
 * @param shadowed whether a passing shadow or glow has been lifted from it
 * @param intrusion around something in view that is far too large to be the animals
 */
public record Condition(
        int backdrop, Shift shift, double light, boolean setAside, boolean shadowed, Optional<Box> intrusion) {
    public static final Condition STEADY = new Condition(0, Shift.NONE, 1);
    public static final Condition SET_ASIDE = new Condition(0, Shift.NONE, 1, true, false, Optional.empty());

    public Condition(int backdrop, Shift shift, double light) {
        this(backdrop, shift, light, false, false, Optional.empty());
    }

    public Condition withIntrusion(Box box) {
        return new Condition(backdrop, shift, light, setAside, false, Optional.of(box));
    }

    public Condition withShadow() {
        return new Condition(backdrop, shift, light, setAside, true, Optional.empty());
    }
}
