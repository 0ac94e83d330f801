/** A whole installation on one machine: broker, S3 server and services as child processes. */
@NullMarked
package org.shoal.cli.serve;

import org.jspecify.annotations.NullMarked;
