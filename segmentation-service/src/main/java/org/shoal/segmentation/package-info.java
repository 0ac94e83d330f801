/** The handlers of intake and segmentation. */
@NullMarked
package org.shoal.segmentation;

import org.jspecify.annotations.NullMarked;
