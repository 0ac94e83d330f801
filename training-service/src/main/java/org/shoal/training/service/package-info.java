/** The training stage as a Quarkus application. */
@NullMarked
package org.shoal.training.service;

import org.jspecify.annotations.NullMarked;
