package org.shoal.model.trajectory;

/**
 * The unbroken paths of a result without identities, whose columns pass from one animal to another.
 *
 * @param ofFragment each fragment's, counted from 1, or {@link #NONE}. Empty in a result with identities
 */
public record Tracklets(int[] ofFragment) {
    public static final int NONE = 0;
    public static final Tracklets UNUSED = new Tracklets(new int[0]);

    public boolean areUsed() {
        return ofFragment.length > 0;
    }

    /** {@code fragment} may be -1. */
    public int of(int fragment) {
        return fragment < 0 || fragment >= ofFragment.length ? NONE : ofFragment[fragment];
    }

    /** Whether a line may be drawn from one position to another of its column. */
    public boolean join(Trajectories all, int at, int other) {
        return !Float.isNaN(all.x().get(at))
                && !Float.isNaN(all.x().get(other))
                && (!areUsed()
                        || (of(all.fragment().get(at)) != NONE
                                && of(all.fragment().get(at))
                                        == of(all.fragment().get(other))));
    }
}
