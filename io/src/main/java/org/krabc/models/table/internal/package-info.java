/** What a cell or a column's name means, in a file or in a program's output. Promised to no one. */
@NullMarked
package org.krabc.models.table.internal;

import org.jspecify.annotations.NullMarked;
