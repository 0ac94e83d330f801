/** Frames to blobs. */
@NullMarked
package org.shoal.segmenter.blob;

import org.jspecify.annotations.NullMarked;
