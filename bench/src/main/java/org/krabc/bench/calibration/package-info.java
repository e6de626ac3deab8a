/** Checks of the posterior method against true values and exact posteriors. */
@NullMarked
package org.krabc.bench.calibration;

import org.jspecify.annotations.NullMarked;
