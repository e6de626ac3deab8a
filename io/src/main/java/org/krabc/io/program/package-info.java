/**
 * Users' own programs and classes as simulators. Each is a serialisable description; the processes and class loaders
 * behind it start on first use and belong to the JVM, so that they outlive the copy that a cluster sends with a task.
 */
@NullMarked
package org.krabc.io.program;

import org.jspecify.annotations.NullMarked;
