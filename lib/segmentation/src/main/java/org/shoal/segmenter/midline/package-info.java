/** Tracing the line through each blob, while its frame is at hand. */
@NullMarked
package org.shoal.segmenter.midline;

import org.jspecify.annotations.NullMarked;
