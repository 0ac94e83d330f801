/** The optional REST API and page, on the bus and the store like any outside consumer. */
@NullMarked
package org.shoal.review;

import org.jspecify.annotations.NullMarked;
