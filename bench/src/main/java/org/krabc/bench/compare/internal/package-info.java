/** The runs that decide the paper's claims. */
@NullMarked
package org.krabc.bench.compare.internal;

import org.jspecify.annotations.NullMarked;
