/** Keeps released names working. The code is in krabc-fit. */
@NullMarked
package org.krabc.bench.console;

import org.jspecify.annotations.NullMarked;
