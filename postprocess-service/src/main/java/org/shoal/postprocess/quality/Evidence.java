package org.shoal.postprocess.quality;

import java.util.List;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.trajectory.Doubt;
import org.shoal.postprocess.bodies.Jump;

/**
 * How sure the identities are.
 *
 * @param probability by cell, that its position has the right identity; NaN where there is no position
 */
public record Evidence(FloatColumn probability, List<Doubt> doubts) {
    /** The reason of a doubt about a {@link Jump}. */
    public static final String JUMPS = "jumps faster than these animals move";

    /** Lists a jump, which is expected to spoil so many positions. */
    static Doubt doubt(Jump jump, double cost) {
        return new Doubt(jump.from(), jump.to() + 1, List.of(jump.identity()), JUMPS, cost);
    }
}
