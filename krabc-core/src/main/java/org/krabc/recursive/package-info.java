/** Kernel Recursive ABC as the paper has it, and the way in to our own method. */
@NullMarked
package org.krabc.recursive;

import org.jspecify.annotations.NullMarked;
