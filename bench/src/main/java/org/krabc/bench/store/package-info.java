/** What produced a result. The other classes only keep released names working. */
@NullMarked
package org.krabc.bench.store;

import org.jspecify.annotations.NullMarked;
