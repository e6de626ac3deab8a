/** What the readers ask of their callers. */
@NullMarked
package org.krabc.io.internal;

import org.jspecify.annotations.NullMarked;
