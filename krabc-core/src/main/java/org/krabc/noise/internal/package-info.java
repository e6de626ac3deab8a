/** Chooses and fits a law of the residuals, at no simulator call. */
@NullMarked
package org.krabc.noise.internal;

import org.jspecify.annotations.NullMarked;
