/** Finds what travels in sampled frames, with no thresholds given. */
@NullMarked
package org.shoal.segmenter.candidate;

import org.jspecify.annotations.NullMarked;
