/** Sorts a video's chains into its arenas. */
@NullMarked
package org.shoal.fragmentation.arena;

import org.jspecify.annotations.NullMarked;
