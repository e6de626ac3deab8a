/** The page that shows a fit. */
@NullMarked
package org.krabc.bench.fit.internal.page;

import org.jspecify.annotations.NullMarked;
