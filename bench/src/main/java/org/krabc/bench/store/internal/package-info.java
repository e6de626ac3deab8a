/** What the stores share. Nothing in this package is promised to anyone. */
@NullMarked
package org.krabc.bench.store.internal;

import org.jspecify.annotations.NullMarked;
