/** Tests an estimate against simulations like it, and words what is in doubt. */
@NullMarked
package org.krabc.internal.diagnose;

import org.jspecify.annotations.NullMarked;
