/** What commands share at the terminal. */
@NullMarked
package org.krabc.fit.internal.console;

import org.jspecify.annotations.NullMarked;
