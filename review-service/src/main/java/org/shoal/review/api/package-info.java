/** The REST routes and what they take and give. */
@NullMarked
package org.shoal.review.api;

import org.jspecify.annotations.NullMarked;
