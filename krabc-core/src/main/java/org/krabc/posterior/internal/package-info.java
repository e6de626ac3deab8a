/**
 * Sequential Monte Carlo with tempering (Del Moral, Doucet and Jasra 2006).
 */
@NullMarked
package org.krabc.posterior.internal;

import org.jspecify.annotations.NullMarked;
