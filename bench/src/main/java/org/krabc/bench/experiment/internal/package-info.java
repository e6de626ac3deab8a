/** The experiments' models, as a problem file names them. */
@NullMarked
package org.krabc.bench.experiment.internal;

import org.jspecify.annotations.NullMarked;
