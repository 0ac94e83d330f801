/** Settings estimated from sampled frames. */
@NullMarked
package org.shoal.core.estimate;

import org.jspecify.annotations.NullMarked;
