/** Finds the wells, tubes or tanks of a video. */
@NullMarked
package org.shoal.segmenter.arena;

import org.jspecify.annotations.NullMarked;
