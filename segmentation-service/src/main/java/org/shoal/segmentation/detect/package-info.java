/** Frames to blobs. */
@NullMarked
package org.shoal.segmentation.detect;

import org.jspecify.annotations.NullMarked;
