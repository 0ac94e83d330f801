/** Settings estimated from sampled frames. */
@NullMarked
package org.shoal.segmenter.estimate;

import org.jspecify.annotations.NullMarked;
