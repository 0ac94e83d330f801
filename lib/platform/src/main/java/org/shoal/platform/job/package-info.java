/** A job's place in the store, and its steps. */
@NullMarked
package org.shoal.platform.job;

import org.jspecify.annotations.NullMarked;
