package org.krabc.noise.internal;

import java.util.List;
import org.krabc.noise.Noise.Part;

/**
 * One ingredient of a law of the residuals.
 *
 * @param coordinate for {@link Kind#SLOPE}, the one that differs between groups
 */
record Term(Kind kind, int coordinate) implements Comparable<Term> {
    /** A number of a term, on a scale on which it may be searched. */
    record Range(double start, double least, double most) {}

    private static final Range EFFECT = new Range(-0.5, -6, 7);

    /** Each is listed with its numbers. */
    enum Kind {
        /** A size for each column, or for each group of a single column. */
        SIZES(Part.PLAIN),
        /** The deviation is a share of the curve. */
        PROPORTIONAL(Part.PROPORTIONAL),
        /** It is a power of the curve, above a floor: the floor's logarithm, and the power. */
        POWER(Part.PROPORTIONAL, new Range(-3, -12, 2), new Range(0.75, 0.25, 1.5)),
        POISSON(Part.COUNTS),
        /** The logarithm of its size. */
        NEGATIVE_BINOMIAL(Part.COUNTS, new Range(3, -2, 10)),
        /** An Ornstein-Uhlenbeck process: the logarithm of its time, in steps. */
        MEMORY(Part.CORRELATED, new Range(0, -2.5, 8)),
        /** Independent noise beside that: the logit of its share. */
        NUGGET(Part.CORRELATED, new Range(-1, -5, 3)),
        INCREASES(Part.CUMULATIVE),
        /** Each group has an offset, a factor, or a parameter of its own: the logarithm of that effect over the noise. */
        OFFSET(Part.GROUPS, EFFECT),
        GAIN(Part.GROUPS, EFFECT),
        SLOPE(Part.GROUPS, EFFECT),
        /** The logarithm of the degrees of freedom. */
        STUDENT(Part.HEAVY, new Range(1.2, 0, 4)),
        /** A smooth misfit, as a rival to correlation: polynomials of random heights. No fit takes it. */
        BEND(Part.PLAIN, new Range(0, -6, 9));

        final Part part;

        @SuppressWarnings("ImmutableEnumChecker") // An immutable list.
        final List<Range> ranges;

        Kind(Part part, Range... ranges) {
            this.part = part;
            this.ranges = List.of(ranges);
        }

        Term term() {
            return new Term(this, 0);
        }

        /** Whether it says how the variance differs between cells, which only one term can. */
        boolean setsVariances() {
            return this == SIZES || part == Part.PROPORTIONAL || part == Part.COUNTS;
        }
    }

    @Override
    public int compareTo(Term other) {
        return kind == other.kind ? Integer.compare(coordinate, other.coordinate) : kind.compareTo(other.kind);
    }
}
