/** Reading and writing video with FFmpeg's libraries. */
@NullMarked
package org.shoal.video;

import org.jspecify.annotations.NullMarked;
