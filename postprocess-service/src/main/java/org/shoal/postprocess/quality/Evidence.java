package org.shoal.postprocess.quality;

import java.util.List;
import org.shoal.model.column.FloatColumn;
import org.shoal.model.trajectory.Doubt;

/**
 * How sure the identities are.
 *
 * @param probability by cell, that its position has the right identity; NaN where there is no position
 */
public record Evidence(FloatColumn probability, List<Doubt> doubts) {}
