/** Each animal's heading and midline, with the front learnt from the video. */
@NullMarked
package org.shoal.postprocess.posture;

import org.jspecify.annotations.NullMarked;
