/** The deep crossing detector. */
@NullMarked
package org.shoal.training.crossing;

import org.jspecify.annotations.NullMarked;
