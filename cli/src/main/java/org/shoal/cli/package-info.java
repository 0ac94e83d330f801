/** The shoal command. */
@NullMarked
package org.shoal.cli;

import org.jspecify.annotations.NullMarked;
