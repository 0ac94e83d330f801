/** Reads sampled frames from a recording, and tries settings on them. */
@NullMarked
package org.shoal.segmenter.sample;

import org.jspecify.annotations.NullMarked;
