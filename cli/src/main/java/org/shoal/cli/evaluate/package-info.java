/** Scoring trajectories against the truth, and benchmarks. */
@NullMarked
package org.shoal.cli.evaluate;

import org.jspecify.annotations.NullMarked;
