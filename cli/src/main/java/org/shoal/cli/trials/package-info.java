/** Several videos as the separate trials of one experiment, and the table over their results. */
@NullMarked
package org.shoal.cli.trials;

import org.jspecify.annotations.NullMarked;
