/** The beans that every service shares. */
@NullMarked
package org.shoal.platform.quarkus;

import org.jspecify.annotations.NullMarked;
