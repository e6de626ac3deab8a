/** Finds the region that fits, by regression and differential evolution (Storn and Price 1997). */
@NullMarked
package org.krabc.internal.locate;

import org.jspecify.annotations.NullMarked;
