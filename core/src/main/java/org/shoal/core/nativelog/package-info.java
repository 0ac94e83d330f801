/** Keeps native libraries off the terminal. */
@NullMarked
package org.shoal.core.nativelog;

import org.jspecify.annotations.NullMarked;
