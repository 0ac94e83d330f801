/** The paper's residual identification. */
@NullMarked
package org.shoal.identification.cascade;

import org.jspecify.annotations.NullMarked;
