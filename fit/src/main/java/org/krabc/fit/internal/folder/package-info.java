/** What a fit keeps on disk, and how a run goes on from it. */
@NullMarked
package org.krabc.fit.internal.folder;

import org.jspecify.annotations.NullMarked;
