/** The trajectory files, in idtracker.ai's formats and others. */
@NullMarked
package org.shoal.formats;

import org.jspecify.annotations.NullMarked;
