/** Features learnt from simulations. It knows no estimator, and is promised to no one. */
@NullMarked
package org.krabc.learn.internal;

import org.jspecify.annotations.NullMarked;
