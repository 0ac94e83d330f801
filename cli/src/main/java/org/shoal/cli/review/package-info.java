/** Checking and correcting a result on this machine. */
@NullMarked
package org.shoal.cli.review;

import org.jspecify.annotations.NullMarked;
