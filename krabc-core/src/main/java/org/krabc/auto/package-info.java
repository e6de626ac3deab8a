/** Our point estimator: search, refine, check. */
@NullMarked
package org.krabc.auto;

import org.jspecify.annotations.NullMarked;
