/** Methods that are other programs, held to the terms of the comparison by a protocol of JSON lines. */
@NullMarked
package org.krabc.bench.outside.internal;

import org.jspecify.annotations.NullMarked;
