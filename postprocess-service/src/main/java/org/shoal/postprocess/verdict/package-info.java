/** Witnesses that did not choose the settings, and what they make of a result. */
@NullMarked
package org.shoal.postprocess.verdict;

import org.jspecify.annotations.NullMarked;
