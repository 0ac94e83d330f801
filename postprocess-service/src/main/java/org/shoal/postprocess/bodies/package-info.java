/** Animals' poses, inside crossings too. */
@NullMarked
package org.shoal.postprocess.bodies;

import org.jspecify.annotations.NullMarked;
