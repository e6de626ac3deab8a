/** The law of the residuals about a simulator that has no noise of its own. */
@NullMarked
package org.krabc.noise;

import org.jspecify.annotations.NullMarked;
