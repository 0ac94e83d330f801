/** Where animals go between their fragments. */
@NullMarked
package org.shoal.postprocess.gaps;

import org.jspecify.annotations.NullMarked;
