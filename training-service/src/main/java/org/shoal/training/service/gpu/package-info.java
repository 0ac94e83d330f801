/** Trainings that each run in a pod of their own, so that a GPU is held only while it works. */
@NullMarked
package org.shoal.training.service.gpu;

import org.jspecify.annotations.NullMarked;
