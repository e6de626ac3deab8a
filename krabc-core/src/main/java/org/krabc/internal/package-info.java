/** Linear algebra that the estimators share. It is promised to no one. */
@NullMarked
package org.krabc.internal;

import org.jspecify.annotations.NullMarked;
