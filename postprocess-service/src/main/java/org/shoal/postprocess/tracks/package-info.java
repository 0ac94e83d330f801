/** From identified fragments to trajectories. */
@NullMarked
package org.shoal.postprocess.tracks;

import org.jspecify.annotations.NullMarked;
