/** The segmentation stage as a Quarkus application. */
@NullMarked
package org.shoal.segmentation.service;

import org.jspecify.annotations.NullMarked;
