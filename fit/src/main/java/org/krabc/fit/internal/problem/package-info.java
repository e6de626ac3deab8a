/** Reads a problem file and its data. */
@NullMarked
package org.krabc.fit.internal.problem;

import org.jspecify.annotations.NullMarked;
