/** Measuring results that are already tracked. */
@NullMarked
package org.shoal.cli.measure;

import org.jspecify.annotations.NullMarked;
