/** Identities of fragments. */
@NullMarked
package org.shoal.model.identity;

import org.jspecify.annotations.NullMarked;
