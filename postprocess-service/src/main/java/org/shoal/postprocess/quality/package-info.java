/** How far a result can be trusted. */
@NullMarked
package org.shoal.postprocess.quality;

import org.jspecify.annotations.NullMarked;
