package org.krabc.fit.internal.folder;

/**
 * One start of the estimator, from all the simulations before it. An interrupted leg is replayed; what cannot be
 * replayed is followed by a new leg.
 *
 * @param first the index of its first call
 * @param budget that of the whole run, earlier legs included
 * @param reused how many simulations the run had taken from others
 */
public record Leg(int first, int budget, int reused) {}
