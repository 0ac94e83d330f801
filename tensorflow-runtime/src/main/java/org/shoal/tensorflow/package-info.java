/** TensorFlow's native library, and the device that it computes on. */
@NullMarked
package org.shoal.tensorflow;

import org.jspecify.annotations.NullMarked;
