/** The paper's corrections and its estimated accuracy. */
@NullMarked
package org.shoal.postprocess.cascade;

import org.jspecify.annotations.NullMarked;
