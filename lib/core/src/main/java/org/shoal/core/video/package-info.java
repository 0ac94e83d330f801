/** Reading and writing video with FFmpeg's libraries. */
@NullMarked
package org.shoal.core.video;

import org.jspecify.annotations.NullMarked;
