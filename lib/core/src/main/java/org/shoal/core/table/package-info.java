/** Tables as CSV files. */
@NullMarked
package org.shoal.core.table;

import org.jspecify.annotations.NullMarked;
