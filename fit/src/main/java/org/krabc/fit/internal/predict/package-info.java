/** The posterior predictive law of a stored fit (Rubin 1984), at other rows or under other values. */
@NullMarked
package org.krabc.fit.internal.predict;

import org.jspecify.annotations.NullMarked;
