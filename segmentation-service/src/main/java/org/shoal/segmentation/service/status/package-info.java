/** Keeps each job's status, and looks after jobs that have ended or gone silent. */
@NullMarked
package org.shoal.segmentation.service.status;

import org.jspecify.annotations.NullMarked;
