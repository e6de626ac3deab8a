/** Finds the region that fits, by kernel herding, regression and differential evolution (Storn and Price 1997). */
@NullMarked
package org.krabc.auto.internal.locate;

import org.jspecify.annotations.NullMarked;
