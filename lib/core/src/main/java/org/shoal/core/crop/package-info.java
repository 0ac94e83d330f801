/** Blobs as images for a network. */
@NullMarked
package org.shoal.core.crop;

import org.jspecify.annotations.NullMarked;
