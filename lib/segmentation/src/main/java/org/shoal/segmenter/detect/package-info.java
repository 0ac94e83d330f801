/** Frames to blobs. */
@NullMarked
package org.shoal.segmenter.detect;

import org.jspecify.annotations.NullMarked;
