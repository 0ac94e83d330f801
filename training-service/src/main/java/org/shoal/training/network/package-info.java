/** Networks in TensorFlow. */
@NullMarked
package org.shoal.training.network;

import org.jspecify.annotations.NullMarked;
