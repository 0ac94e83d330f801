/** The command that makes videos of a result. */
@NullMarked
package org.shoal.cli.render;

import org.jspecify.annotations.NullMarked;
