/** Fragments, and what they show of how the animals move. */
@NullMarked
package org.shoal.core.fragment;

import org.jspecify.annotations.NullMarked;
