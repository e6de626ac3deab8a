package org.krabc.baselines.bo;

/**
 * How much work goes into each choice.
 *
 * @param samples of the hyper-parameters
 * @param longestRound evaluations between two samplings, at most
 * @param activePoints how many evaluations the model holds when a round begins
 * @param finalPoints how many it holds when the estimate is chosen
 * @param candidates random points at which the improvement is scored
 * @param climbs how many of the best candidates are refined
 * @param climbSteps the steps of each refinement
 */
record Workload(
        int samples, int longestRound, int activePoints, int finalPoints, int candidates, int climbs, int climbSteps) {

    static Workload exact(int dimension) {
        return new Workload(10, 1, Integer.MAX_VALUE, Integer.MAX_VALUE, 1000, 5, 30 + 2 * dimension);
    }

    static Workload quick(int dimension) {
        int active = Math.min(300, 80 + 3 * dimension);
        return new Workload(4, 50, active, 5 * active, 50 + 2 * dimension, 1, 8 + 2 * dimension);
    }

    /** A round adds a tenth to the evaluations so far. */
    int stepsPerRound(int evaluations) {
        return Math.max(1, Math.min(longestRound, evaluations / 10));
    }
}
