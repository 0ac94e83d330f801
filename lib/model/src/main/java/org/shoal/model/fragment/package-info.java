/** Fragments, and what they show of how the animals move. */
@NullMarked
package org.shoal.model.fragment;

import org.jspecify.annotations.NullMarked;
