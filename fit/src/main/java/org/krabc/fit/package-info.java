/** Fits a problem file, and keeps the run in a folder. Start at {@link org.krabc.fit.Fit}. */
@NullMarked
package org.krabc.fit;

import org.jspecify.annotations.NullMarked;
