/** The trajectory files, in idtracker.ai's formats and others. */
@NullMarked
package org.shoal.postprocess.output;

import org.jspecify.annotations.NullMarked;
