/** The identification stage's handler. */
@NullMarked
package org.shoal.identification;

import org.jspecify.annotations.NullMarked;
