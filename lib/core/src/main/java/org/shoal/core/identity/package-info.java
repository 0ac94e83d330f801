/** Identities of fragments. */
@NullMarked
package org.shoal.core.identity;

import org.jspecify.annotations.NullMarked;
