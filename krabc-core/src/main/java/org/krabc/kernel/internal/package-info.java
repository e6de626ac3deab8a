/** The sharing of arithmetic between cores. It is promised to no one. */
@NullMarked
package org.krabc.kernel.internal;

import org.jspecify.annotations.NullMarked;
