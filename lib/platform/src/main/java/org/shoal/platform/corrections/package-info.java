/** People's corrections, as they lie beside a result. */
@NullMarked
package org.shoal.platform.corrections;

import org.jspecify.annotations.NullMarked;
