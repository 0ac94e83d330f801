/** The commands that talk to an installation through its store and its bus. */
@NullMarked
package org.shoal.cli.client;

import org.jspecify.annotations.NullMarked;
