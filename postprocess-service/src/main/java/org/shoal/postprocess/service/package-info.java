/** The postprocess stage as a Quarkus application. */
@NullMarked
package org.shoal.postprocess.service;

import org.jspecify.annotations.NullMarked;
