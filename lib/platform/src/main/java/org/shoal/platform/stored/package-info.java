/** Core types to and from their stored records. */
@NullMarked
package org.shoal.platform.stored;

import org.jspecify.annotations.NullMarked;
