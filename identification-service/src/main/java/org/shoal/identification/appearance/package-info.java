/** What fragments look like. */
@NullMarked
package org.shoal.identification.appearance;

import org.jspecify.annotations.NullMarked;
