/** Completes a job's settings from its recording. */
@NullMarked
package org.shoal.segmenter.estimate;

import org.jspecify.annotations.NullMarked;
