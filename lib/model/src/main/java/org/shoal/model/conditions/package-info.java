/** What the view and the light are like in each frame. */
@NullMarked
package org.shoal.model.conditions;

import org.jspecify.annotations.NullMarked;
