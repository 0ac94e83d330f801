/** What intake learns from a few sampled frames. */
@NullMarked
package org.shoal.core.survey;

import org.jspecify.annotations.NullMarked;
