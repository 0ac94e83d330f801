/** The detector that a video teaches, for animals that no threshold finds. */
@NullMarked
package org.shoal.segmenter.learn;

import org.jspecify.annotations.NullMarked;
