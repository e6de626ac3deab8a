/** Limits, whole numbers and weights, and the bijector to unbounded coordinates, as in Stan (Carpenter et al. 2017). */
@NullMarked
package org.krabc.internal.geometry;

import org.jspecify.annotations.NullMarked;
