/** Blobs with a known answer, for tests and benchmarks of one stage. */
@NullMarked
package org.shoal.simulator.sketch;

import org.jspecify.annotations.NullMarked;
