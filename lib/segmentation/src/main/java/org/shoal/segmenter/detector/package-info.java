/** The detector that a video teaches, for animals that no threshold finds. */
@NullMarked
package org.shoal.segmenter.detector;

import org.jspecify.annotations.NullMarked;
