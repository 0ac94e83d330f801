/** Settings estimated from sampled frames. */
@NullMarked
package org.shoal.segmentation.estimate;

import org.jspecify.annotations.NullMarked;
