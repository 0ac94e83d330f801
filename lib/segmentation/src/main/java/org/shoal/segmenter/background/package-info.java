/** Undoes shifts of the view and changes of light, so that all frames can be compared with one picture of the arena. */
@NullMarked
package org.shoal.segmenter.background;

import org.jspecify.annotations.NullMarked;
