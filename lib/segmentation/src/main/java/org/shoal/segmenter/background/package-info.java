/** Background models, and the undoing of shifts and changes of light that lets all frames be compared with them. */
@NullMarked
package org.shoal.segmenter.background;

import org.jspecify.annotations.NullMarked;
