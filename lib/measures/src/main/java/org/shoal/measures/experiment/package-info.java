/** Many videos as one experiment: their tables joined to the trials' sheet, and a report by group. */
@NullMarked
package org.shoal.measures.experiment;

import org.jspecify.annotations.NullMarked;
