/**
 * Features learnt from simulations: the scores of auxiliary models (Gallant and Tauchen 1996), reduced by regression
 * on the parameters (Fearnhead and Prangle 2012). It knows no estimator.
 */
@NullMarked
package org.krabc.learn.internal;

import org.jspecify.annotations.NullMarked;
