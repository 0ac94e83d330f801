/** The identification stage as a Quarkus application. */
@NullMarked
package org.shoal.identification.service;

import org.jspecify.annotations.NullMarked;
