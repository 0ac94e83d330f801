/** The object store on S3 and the bus on Kafka. */
@NullMarked
package org.shoal.platform.remote;

import org.jspecify.annotations.NullMarked;
