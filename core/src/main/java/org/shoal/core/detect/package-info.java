/** Frames to blobs. */
@NullMarked
package org.shoal.core.detect;

import org.jspecify.annotations.NullMarked;
