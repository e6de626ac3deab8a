/**
 * Kernel Recursive ABC (Kajihara, Kanagawa, Yamazaki and Fukumizu 2018), and the way in to our own method.
 */
@NullMarked
package org.krabc.recursive;

import org.jspecify.annotations.NullMarked;
