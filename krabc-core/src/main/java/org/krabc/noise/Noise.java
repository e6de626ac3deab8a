package org.krabc.noise;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The law that a fit took for the residuals about its curve, and how well the two fit the data.
 *
 * @param numbers the law's own, by the names that the manual explains
 * @param aic Akaike's criterion, which counts the law's numbers as parameters
 */
public record Noise(List<Part> parts, Map<String, Double> numbers, double logLikelihood, double aic) {
    /** What the residuals may do. */
    public enum Part {
        /** They are independent and normal, with one size for each column or group. This goes with no other part. */
        PLAIN,
        /** They grow with the curve. */
        PROPORTIONAL,
        /** They are Poisson's, or negative binomial. */
        COUNTS,
        /** They are correlated in time, perhaps beside independent noise. */
        CORRELATED,
        /** They add up, as in a running total. */
        CUMULATIVE,
        /** They share an effect within each group. */
        GROUPS,
        /** They have Student's tails. */
        HEAVY;

        /** Its name in a problem file. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Copies the parts and the numbers. */
    public Noise {
        parts = List.copyOf(parts);
        numbers = Collections.unmodifiableMap(new LinkedHashMap<>(numbers));
    }
}
