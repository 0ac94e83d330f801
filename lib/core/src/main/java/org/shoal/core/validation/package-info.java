/** The paper's indices of how right a tracking is. */
@NullMarked
package org.shoal.core.validation;

import org.jspecify.annotations.NullMarked;
