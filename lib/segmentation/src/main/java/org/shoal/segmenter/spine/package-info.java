/** Tracing the line through each blob, while its frame is at hand. */
@NullMarked
package org.shoal.segmenter.spine;

import org.jspecify.annotations.NullMarked;
