/** Turns at-least-once events into finished steps: tries, back-off, outages, dead letters and shutdown. */
@NullMarked
package org.shoal.platform.delivery;

import org.jspecify.annotations.NullMarked;
