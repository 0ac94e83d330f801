/** Two of the paper's experiments, on simulated animals. */
@NullMarked
package org.shoal.cli.experiment;

import org.jspecify.annotations.NullMarked;
