/** The command that writes a result in further formats. */
@NullMarked
package org.shoal.cli.export;

import org.jspecify.annotations.NullMarked;
