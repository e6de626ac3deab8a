/** The Bayesian posterior of a simulator's parameters, from a surrogate likelihood that is learnt in rounds. */
@NullMarked
package org.krabc.posterior;

import org.jspecify.annotations.NullMarked;
