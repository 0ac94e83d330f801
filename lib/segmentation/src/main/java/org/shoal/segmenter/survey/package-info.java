/** What intake learns from a few sampled frames. */
@NullMarked
package org.shoal.segmenter.survey;

import org.jspecify.annotations.NullMarked;
