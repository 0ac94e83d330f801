/** The one score by which every proposed segmentation is judged. */
@NullMarked
package org.shoal.segmenter.score;

import org.jspecify.annotations.NullMarked;
