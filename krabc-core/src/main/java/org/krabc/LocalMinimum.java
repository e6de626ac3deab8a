package org.krabc;

import org.krabc.space.Theta;

/**
 * A place at which descents of a sum of squares have ended.
 *
 * @param deviance by how many variances of a residual its sum of squares exceeds the lowest
 * @param starts how many descents led there
 */
public record LocalMinimum(Theta theta, double deviance, int starts) {}
