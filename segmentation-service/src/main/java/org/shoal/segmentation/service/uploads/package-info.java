/** Turns what arrives in the videos bucket into jobs. */
@NullMarked
package org.shoal.segmentation.service.uploads;

import org.jspecify.annotations.NullMarked;
