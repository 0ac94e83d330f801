/** The result of tracking. */
@NullMarked
package org.shoal.model.trajectory;

import org.jspecify.annotations.NullMarked;
