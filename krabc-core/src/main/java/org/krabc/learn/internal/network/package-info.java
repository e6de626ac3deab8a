/**
 * Small neural networks in single precision, trained by Adam (Kingma and Ba 2015).
 */
@NullMarked
package org.krabc.learn.internal.network;

import org.jspecify.annotations.NullMarked;
