/** Commands for whoever runs an installation, and for the pods that it starts. */
@NullMarked
package org.shoal.cli.operate;

import org.jspecify.annotations.NullMarked;
