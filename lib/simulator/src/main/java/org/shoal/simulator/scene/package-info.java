/** Seeded videos of simulated animals, with their exact truth. */
@NullMarked
package org.shoal.simulator.scene;

import org.jspecify.annotations.NullMarked;
