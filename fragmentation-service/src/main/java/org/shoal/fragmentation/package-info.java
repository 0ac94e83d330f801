/** The fragmentation stage's handlers. */
@NullMarked
package org.shoal.fragmentation;

import org.jspecify.annotations.NullMarked;
