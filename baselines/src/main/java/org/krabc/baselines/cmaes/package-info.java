/** CMA-ES (Hansen and Ostermeier 2001) on the discrepancy. */
@NullMarked
package org.krabc.baselines.cmaes;

import org.jspecify.annotations.NullMarked;
