/** Random-forest ABC (Raynal, Marin, Pudlo, Ribatet, Robert and Estoup 2019). */
@NullMarked
package org.krabc.baselines.forest;

import org.jspecify.annotations.NullMarked;
