/** The one runner of repeated fits. */
@NullMarked
package org.krabc.bench.trial.internal;

import org.jspecify.annotations.NullMarked;
