/** The overlap graph. */
@NullMarked
package org.shoal.fragmentation.graph;

import org.jspecify.annotations.NullMarked;
