/** Identities for fragments. */
@NullMarked
package org.shoal.identification.assignment;

import org.jspecify.annotations.NullMarked;
