/** The result of tracking. */
@NullMarked
package org.shoal.core.trajectory;

import org.jspecify.annotations.NullMarked;
