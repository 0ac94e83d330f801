/** Learning identities from the video's structure. */
@NullMarked
package org.shoal.training.contrastive;

import org.jspecify.annotations.NullMarked;
