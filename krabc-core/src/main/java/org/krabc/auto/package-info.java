/** Our point estimator: locate, summarise, regress in a trust region, restart, check. Each step has a package under {@code internal}, but for the summaries, which are those of {@code org.krabc.learn}. */
@NullMarked
package org.krabc.auto;

import org.jspecify.annotations.NullMarked;
