/** What intake learns from a few sampled frames. */
@NullMarked
package org.shoal.segmentation.survey;

import org.jspecify.annotations.NullMarked;
