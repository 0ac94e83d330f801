/** The preview command. */
@NullMarked
package org.shoal.cli.preview;

import org.jspecify.annotations.NullMarked;
