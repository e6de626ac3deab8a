/** Indirect inference (Gourieroux, Monfort and Renault 1993) by local regression, in a trust region. */
@NullMarked
package org.krabc.internal.refine;

import org.jspecify.annotations.NullMarked;
