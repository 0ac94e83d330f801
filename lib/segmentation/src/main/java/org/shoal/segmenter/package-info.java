/** Finds the animals in frames. {@link org.shoal.segmenter.Segmenter} is the way in. */
@NullMarked
package org.shoal.segmenter;

import org.jspecify.annotations.NullMarked;
