/** Searches for settings on pilot data: by the paper's held-out criterion, or by the true error. */
@NullMarked
package org.krabc.bench.tune;

import org.jspecify.annotations.NullMarked;
