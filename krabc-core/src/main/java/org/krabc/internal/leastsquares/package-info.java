/** For a simulator with no noise: least squares (Levenberg 1944; Marquardt 1963) from several starts. */
@NullMarked
package org.krabc.internal.leastsquares;

import org.jspecify.annotations.NullMarked;
