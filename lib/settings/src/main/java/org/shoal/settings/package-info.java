/** Settings: reading, checking and their typed form. */
@NullMarked
package org.shoal.settings;

import org.jspecify.annotations.NullMarked;
