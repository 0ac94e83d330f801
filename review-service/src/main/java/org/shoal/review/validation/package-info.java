/** A result as a person checks it, with corrections that need not be saved yet. */
@NullMarked
package org.shoal.review.validation;

import org.jspecify.annotations.NullMarked;
