/** Grey images. */
@NullMarked
package org.shoal.model.image;

import org.jspecify.annotations.NullMarked;
