/** Settings estimated from sampled frames. */
@NullMarked
package org.shoal.segmenter.plan;

import org.jspecify.annotations.NullMarked;
