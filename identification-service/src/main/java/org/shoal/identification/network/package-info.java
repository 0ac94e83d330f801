/** Running a checkpoint. */
@NullMarked
package org.shoal.identification.network;

import org.jspecify.annotations.NullMarked;
