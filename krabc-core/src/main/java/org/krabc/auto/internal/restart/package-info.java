/** Looks for other modes by searching again elsewhere, and ranks them by a learnt likelihood ratio. */
@NullMarked
package org.krabc.auto.internal.restart;

import org.jspecify.annotations.NullMarked;
