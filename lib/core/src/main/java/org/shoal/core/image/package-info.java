/** Grey images. */
@NullMarked
package org.shoal.core.image;

import org.jspecify.annotations.NullMarked;
