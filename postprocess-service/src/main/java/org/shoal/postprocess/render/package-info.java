/** Videos of a result: one with labels and trails, or one of each animal. */
@NullMarked
package org.shoal.postprocess.render;

import org.jspecify.annotations.NullMarked;
