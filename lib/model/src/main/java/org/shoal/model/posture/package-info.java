/** Midlines: as they are traced in each blob, and as a result holds them. */
@NullMarked
package org.shoal.model.posture;

import org.jspecify.annotations.NullMarked;
