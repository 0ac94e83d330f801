/** What is in the videos bucket: recordings, their parts and their settings files. */
@NullMarked
package org.shoal.platform.videos;

import org.jspecify.annotations.NullMarked;
