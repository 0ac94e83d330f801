/** What the stages share of the paper's cascade of training protocols. */
@NullMarked
package org.shoal.model.cascade;

import org.jspecify.annotations.NullMarked;
