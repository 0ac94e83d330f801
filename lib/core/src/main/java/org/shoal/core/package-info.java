/** What every stage shares. */
@NullMarked
package org.shoal.core;

import org.jspecify.annotations.NullMarked;
