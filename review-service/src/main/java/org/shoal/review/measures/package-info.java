/** Measuring results anew from the page, and the summary of a folder. */
@NullMarked
package org.shoal.review.measures;

import org.jspecify.annotations.NullMarked;
