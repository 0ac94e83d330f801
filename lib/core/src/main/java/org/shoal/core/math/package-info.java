/** Small numerical tools. */
@NullMarked
package org.shoal.core.math;

import org.jspecify.annotations.NullMarked;
