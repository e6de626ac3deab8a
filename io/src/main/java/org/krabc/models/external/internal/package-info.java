/** What a program is told, and how the observed data's counterpart is found in its output. Promised to no one. */
@NullMarked
package org.krabc.models.external.internal;

import org.jspecify.annotations.NullMarked;
