/** The commands that render scenes. */
@NullMarked
package org.shoal.cli.simulate;

import org.jspecify.annotations.NullMarked;
