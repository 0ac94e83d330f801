/** What stages share at run time. */
@NullMarked
package org.shoal.platform;

import org.jspecify.annotations.NullMarked;
