/** From a stored result to its trajectory files, in any format and at any time. */
@NullMarked
package org.shoal.export;

import org.jspecify.annotations.NullMarked;
