/** A job's public status, as people read it from the results bucket. */
@NullMarked
package org.shoal.platform.status;

import org.jspecify.annotations.NullMarked;
