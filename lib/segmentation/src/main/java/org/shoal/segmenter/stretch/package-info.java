/** Backgrounds that follow the scene through a long recording, stretch by stretch. */
@NullMarked
package org.shoal.segmenter.stretch;

import org.jspecify.annotations.NullMarked;
