/** Removes the bias of an estimate by a parametric bootstrap (Efron 1979), and words what is in doubt. */
@NullMarked
package org.krabc.auto.internal.check;

import org.jspecify.annotations.NullMarked;
