/** The paper's two networks and its cascade of training protocols. */
@NullMarked
package org.shoal.training.cascade;

import org.jspecify.annotations.NullMarked;
