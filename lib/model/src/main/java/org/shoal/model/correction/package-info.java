/** What a person can change in a result, and how the changes of several people come together. */
@NullMarked
package org.shoal.model.correction;

import org.jspecify.annotations.NullMarked;
