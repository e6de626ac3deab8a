/** What the steps of the untuned method share: the state of a run, the distance, and the local regression. */
@NullMarked
package org.krabc.auto.internal;

import org.jspecify.annotations.NullMarked;
