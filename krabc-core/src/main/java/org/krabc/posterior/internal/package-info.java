/** The sampler of the posterior, which is public for its benchmark. It is promised to no one. */
@NullMarked
package org.krabc.posterior.internal;

import org.jspecify.annotations.NullMarked;
