/** Settings: reading, checking and their typed form. */
@NullMarked
package org.shoal.core.settings;

import org.jspecify.annotations.NullMarked;
