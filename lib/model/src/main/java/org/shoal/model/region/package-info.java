/** The part of the frame in which animals are looked for. */
@NullMarked
package org.shoal.model.region;

import org.jspecify.annotations.NullMarked;
