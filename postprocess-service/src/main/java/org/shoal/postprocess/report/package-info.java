/** report.html: a result at a glance, in one file. */
@NullMarked
package org.shoal.postprocess.report;

import org.jspecify.annotations.NullMarked;
