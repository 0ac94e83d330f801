/** Settings, tried on single frames before a video is tracked. */
@NullMarked
package org.shoal.review.setup;

import org.jspecify.annotations.NullMarked;
