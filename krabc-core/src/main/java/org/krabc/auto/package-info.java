/**
 * Our point estimator: locate, refine, restart. The search mixes kernel herding with differential evolution (Storn
 * and Price 1997). The refinement is indirect inference (Gourieroux, Monfort and Renault 1993) by local regression,
 * in a trust region. A simulator with no noise gets least squares (Levenberg 1944; Marquardt 1963).
 */
@NullMarked
package org.krabc.auto;

import org.jspecify.annotations.NullMarked;
