/** Tables as CSV files. */
@NullMarked
package org.shoal.model.table;

import org.jspecify.annotations.NullMarked;
