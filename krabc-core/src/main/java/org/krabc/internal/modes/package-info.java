/** Says which answers are separate modes, and looks for more by searching again elsewhere. */
@NullMarked
package org.krabc.internal.modes;

import org.jspecify.annotations.NullMarked;
