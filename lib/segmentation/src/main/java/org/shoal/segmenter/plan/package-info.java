/** Chooses a segmentation from sampled frames. Nothing here reads a video. */
@NullMarked
package org.shoal.segmenter.plan;

import org.jspecify.annotations.NullMarked;
