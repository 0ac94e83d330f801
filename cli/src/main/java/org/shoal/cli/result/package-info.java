/** A result on disk, and the corrections to it. */
@NullMarked
package org.shoal.cli.result;

import org.jspecify.annotations.NullMarked;
