/** Where an animal could have gone. */
@NullMarked
package org.shoal.model.motion;

import org.jspecify.annotations.NullMarked;
