/** Single animals, crossings and debris. */
@NullMarked
package org.shoal.fragmentation.crossing;

import org.jspecify.annotations.NullMarked;
