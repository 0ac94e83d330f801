/** The training stage's handlers. */
@NullMarked
package org.shoal.training;

import org.jspecify.annotations.NullMarked;
