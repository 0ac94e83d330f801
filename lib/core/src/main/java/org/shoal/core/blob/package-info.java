/** Blobs: their masks and pixels, in columns. */
@NullMarked
package org.shoal.core.blob;

import org.jspecify.annotations.NullMarked;
