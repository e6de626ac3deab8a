/** Files that survive a kill: whole ones, growing ones, and the lock on their folder. */
@NullMarked
package org.krabc.io.store;

import org.jspecify.annotations.NullMarked;
