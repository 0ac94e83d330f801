/** The object store. */
@NullMarked
package org.shoal.platform.store;

import org.jspecify.annotations.NullMarked;
