/** What the parts of a fit share. Nothing in or below this package is promised to anyone. */
@NullMarked
package org.krabc.fit.internal;

import org.jspecify.annotations.NullMarked;
