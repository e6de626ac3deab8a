/** Self-contained HTML pages and their SVG figures. */
@NullMarked
package org.krabc.fit.internal.draw;

import org.jspecify.annotations.NullMarked;
