/** What the settings make of a video, without tracking it. */
@NullMarked
package org.shoal.segmenter.preview;

import org.jspecify.annotations.NullMarked;
