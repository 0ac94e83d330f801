/** What the commands print: errors, progress and plain text. */
@NullMarked
package org.shoal.cli.console;

import org.jspecify.annotations.NullMarked;
