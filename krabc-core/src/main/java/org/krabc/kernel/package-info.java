/**
 * The weights of kernel ABC (Nakagome, Fukumizu and Mano 2013), and kernel herding (Chen, Welling and Smola 2010).
 */
@NullMarked
package org.krabc.kernel;

import org.jspecify.annotations.NullMarked;
