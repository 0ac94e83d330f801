/** Where an animal could have gone. */
@NullMarked
package org.shoal.identification.motion;

import org.jspecify.annotations.NullMarked;
