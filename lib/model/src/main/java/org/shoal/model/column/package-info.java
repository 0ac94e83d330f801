/** Columns of any length, for what a video has of every blob or position. They take a bounded amount of memory together. */
@NullMarked
package org.shoal.model.column;

import org.jspecify.annotations.NullMarked;
