/** Exact frames of a recording, as pictures for the page. */
@NullMarked
package org.shoal.review.frames;

import org.jspecify.annotations.NullMarked;
