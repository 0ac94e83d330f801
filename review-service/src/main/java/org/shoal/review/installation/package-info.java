/** Where jobs and results are: on a bus and a store, or in one folder. */
@NullMarked
package org.shoal.review.installation;

import org.jspecify.annotations.NullMarked;
