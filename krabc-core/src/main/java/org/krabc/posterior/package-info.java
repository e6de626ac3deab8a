/**
 * The Bayesian posterior, from a surrogate likelihood that is learnt in rounds, as in sequential neural likelihood
 * (Papamakarios, Sterratt and Murray 2019).
 */
@NullMarked
package org.krabc.posterior;

import org.jspecify.annotations.NullMarked;
