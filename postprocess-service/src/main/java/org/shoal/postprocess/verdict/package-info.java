/** The checks of a result against the evidence from segmentation, and the verdict that follows from them. */
@NullMarked
package org.shoal.postprocess.verdict;

import org.jspecify.annotations.NullMarked;
