/** Blobs: their masks and pixels, in columns. */
@NullMarked
package org.shoal.model.blob;

import org.jspecify.annotations.NullMarked;
