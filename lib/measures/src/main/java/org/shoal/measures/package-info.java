/** What the animals did, in figures: from trajectories to distances, speeds, zones and groups. docs/measures.md defines each. */
@NullMarked
package org.shoal.measures;

import org.jspecify.annotations.NullMarked;
