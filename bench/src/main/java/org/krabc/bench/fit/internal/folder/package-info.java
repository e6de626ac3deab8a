/** What a fit keeps on disk, and how a run goes on from it. */
@NullMarked
package org.krabc.bench.fit.internal.folder;

import org.jspecify.annotations.NullMarked;
