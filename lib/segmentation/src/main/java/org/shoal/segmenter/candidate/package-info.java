/** Finds the animals in sampled frames without thresholds, as pseudo-labels. */
@NullMarked
package org.shoal.segmenter.candidate;

import org.jspecify.annotations.NullMarked;
