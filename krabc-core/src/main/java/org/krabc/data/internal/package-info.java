/** How the cells of a data set are addressed. */
@NullMarked
package org.krabc.data.internal;

import org.jspecify.annotations.NullMarked;
