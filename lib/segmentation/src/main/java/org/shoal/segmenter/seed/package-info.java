/** Finds what travels in sampled frames, with no thresholds given. */
@NullMarked
package org.shoal.segmenter.seed;

import org.jspecify.annotations.NullMarked;
