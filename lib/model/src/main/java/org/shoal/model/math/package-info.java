/** Small numerical tools. */
@NullMarked
package org.shoal.model.math;

import org.jspecify.annotations.NullMarked;
