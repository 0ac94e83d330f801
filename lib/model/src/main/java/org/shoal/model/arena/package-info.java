/** Regions that animals do not leave, each a tracking problem of its own. */
@NullMarked
package org.shoal.model.arena;

import org.jspecify.annotations.NullMarked;
