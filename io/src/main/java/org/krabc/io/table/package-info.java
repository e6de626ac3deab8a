/** Reads tables of numbers as people and programs save them. Where a file has two readings, it says so and stops. */
@NullMarked
package org.krabc.io.table;

import org.jspecify.annotations.NullMarked;
