/** The paper's indices of how right a tracking is. */
@NullMarked
package org.shoal.model.validation;

import org.jspecify.annotations.NullMarked;
