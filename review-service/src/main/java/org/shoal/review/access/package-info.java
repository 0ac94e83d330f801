/** Who may use the service, and from which pages. */
@NullMarked
package org.shoal.review.access;

import org.jspecify.annotations.NullMarked;
