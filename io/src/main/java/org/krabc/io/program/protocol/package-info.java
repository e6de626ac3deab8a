/** What a program is told, and how the observed data's counterpart is found in its output. */
@NullMarked
package org.krabc.io.program.protocol;

import org.jspecify.annotations.NullMarked;
