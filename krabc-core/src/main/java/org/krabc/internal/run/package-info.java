/** What every step of the pipeline works with: the archive of simulations, the schedule, and the loop of rounds. */
@NullMarked
package org.krabc.internal.run;

import org.jspecify.annotations.NullMarked;
