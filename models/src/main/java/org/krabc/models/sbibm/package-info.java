/** The ten tasks of the benchmark of Lueckmann et al. (2021), as its code computes them. */
@NullMarked
package org.krabc.models.sbibm;

import org.jspecify.annotations.NullMarked;
