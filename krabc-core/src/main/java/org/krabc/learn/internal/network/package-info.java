/** Small neural networks in single precision. It is promised to no one. */
@NullMarked
package org.krabc.learn.internal.network;

import org.jspecify.annotations.NullMarked;
