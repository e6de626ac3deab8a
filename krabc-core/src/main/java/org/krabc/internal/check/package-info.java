/** The one answer to whether a model fits: a posterior predictive check, after Gelman, Meng and Stern (1996). */
@NullMarked
package org.krabc.internal.check;

import org.jspecify.annotations.NullMarked;
