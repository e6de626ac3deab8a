/** Small dense linear algebra and robust statistics. Ridge regression follows Hoerl and Kennard (1970). */
@NullMarked
package org.krabc.internal.math;

import org.jspecify.annotations.NullMarked;
