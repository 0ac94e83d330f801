/** Tracking one video in this process. */
@NullMarked
package org.shoal.cli.track;

import org.jspecify.annotations.NullMarked;
