/** Matching identities between results. */
@NullMarked
package org.shoal.cli.match;

import org.jspecify.annotations.NullMarked;
