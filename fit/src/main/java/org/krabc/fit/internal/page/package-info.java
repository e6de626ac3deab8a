/** The page that shows a fit. */
@NullMarked
package org.krabc.fit.internal.page;

import org.jspecify.annotations.NullMarked;
