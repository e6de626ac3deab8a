/** The benchmark of Lueckmann et al. (2021): its files, its scorer, and runs on it. */
@NullMarked
package org.krabc.bench.sbibm;

import org.jspecify.annotations.NullMarked;
