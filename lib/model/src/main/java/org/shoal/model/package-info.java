/** What every stage shares. */
@NullMarked
package org.shoal.model;

import org.jspecify.annotations.NullMarked;
