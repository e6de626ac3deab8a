/** What the two methods of our own share: the archive, the probe for noise, the model of failures and the schedule. */
@NullMarked
package org.krabc.internal.run;

import org.jspecify.annotations.NullMarked;
