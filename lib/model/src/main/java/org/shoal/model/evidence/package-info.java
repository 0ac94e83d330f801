/** What segmentation notes about sampled frames, so that the tracks can be checked against the video. */
@NullMarked
package org.shoal.model.evidence;

import org.jspecify.annotations.NullMarked;
