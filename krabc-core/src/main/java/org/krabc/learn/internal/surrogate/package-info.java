/**
 * Densities learnt from simulations: synthetic likelihoods (Wood 2010), mixtures of linear models and mixture-density
 * networks (Bishop 1994). Points are held as columns, one array for each coordinate, so that loops run along the
 * points.
 */
@NullMarked
package org.krabc.learn.internal.surrogate;

import org.jspecify.annotations.NullMarked;
