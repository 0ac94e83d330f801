/** Networks in TensorFlow. */
@NullMarked
package org.shoal.network.graph;

import org.jspecify.annotations.NullMarked;
