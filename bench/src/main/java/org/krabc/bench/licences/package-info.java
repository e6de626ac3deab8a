/** The licences of the libraries that are shipped with krabc. */
@NullMarked
package org.krabc.bench.licences;

import org.jspecify.annotations.NullMarked;
