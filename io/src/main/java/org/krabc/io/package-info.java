/** What the readers ask of their callers. */
@NullMarked
package org.krabc.io;

import org.jspecify.annotations.NullMarked;
