/** Our point estimator: the pipeline of {@code org.krabc.internal}, read as an estimate with intervals. */
@NullMarked
package org.krabc.auto;

import org.jspecify.annotations.NullMarked;
