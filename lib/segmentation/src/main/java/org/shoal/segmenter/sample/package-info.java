/** What intake learns from a few sampled frames. */
@NullMarked
package org.shoal.segmenter.sample;

import org.jspecify.annotations.NullMarked;
