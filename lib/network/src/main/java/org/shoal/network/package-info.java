/** TensorFlow's native library, and the device that it computes on. */
@NullMarked
package org.shoal.network;

import org.jspecify.annotations.NullMarked;
