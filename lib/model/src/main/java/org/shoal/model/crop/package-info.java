/** Blobs as images for a network. */
@NullMarked
package org.shoal.model.crop;

import org.jspecify.annotations.NullMarked;
