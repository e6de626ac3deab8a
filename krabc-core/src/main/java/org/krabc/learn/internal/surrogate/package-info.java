/** Densities learnt from simulations. Points are held as columns, one array for each coordinate, so that loops run along the points. It is promised to no one. */
@NullMarked
package org.krabc.learn.internal.surrogate;

import org.jspecify.annotations.NullMarked;
