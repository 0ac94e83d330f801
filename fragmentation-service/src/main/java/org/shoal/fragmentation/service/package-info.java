/** The fragmentation stage as a Quarkus application. */
@NullMarked
package org.shoal.fragmentation.service;

import org.jspecify.annotations.NullMarked;
