package org.krabc.space;

import org.apache.commons.statistics.distribution.ContinuousDistribution;

/**
 * A continuous prior on the whole numbers from one to another. Each has the mean density of the values that round to it,
 * so that a number at the end of the support, which has only half of them, counts like the rest.
 */
record WholeNumbers(ContinuousDistribution law, double first, double last) {

    static WholeNumbers within(ContinuousDistribution law, double min, double max) {
        double first = Math.ceil(Math.max(min, law.getSupportLowerBound()));
        double last = Math.floor(Math.min(max, law.getSupportUpperBound()));
        // A support between two whole numbers is rounded to them.
        return new WholeNumbers(law, Math.min(first, last), Math.max(first, last));
    }

    /** Up to a constant. */
    double logMass(double number) {
        if (number < first || number > last) {
            return Double.NEGATIVE_INFINITY;
        }
        double mass = mass(number);
        // Far out in a tail, or among huge numbers, a difference of probabilities has no digits left.
        return mass > 1e-9 ? Math.log(mass) : new Prior.Scalar(law, false).logDensity(number);
    }

    double quantile(double probability) {
        double lowest = mass(first);
        double between = last - first > 1 ? law.probability(first + 0.5, last - 0.5) : 0;
        double level = probability * (lowest + between + mass(last)) - lowest;
        if (level < 0 || level >= between) {
            return level < 0 ? first : last;
        }
        double inside = law.inverseCumulativeProbability(
                Math.max(1e-16, Math.min(1 - 1e-16, law.cumulativeProbability(first + 0.5) + level)));
        return Math.max(first, Math.min(last, Math.rint(inside)));
    }

    private double mass(double number) {
        double from = Math.max(number - 0.5, law.getSupportLowerBound());
        double to = Math.min(number + 0.5, law.getSupportUpperBound());
        return from < to ? law.probability(from, to) / (to - from) : 0;
    }
}
