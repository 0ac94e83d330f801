/** Topics, and what publishes and handles their events. */
@NullMarked
package org.shoal.platform.bus;

import org.jspecify.annotations.NullMarked;
