package org.krabc.auto.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.learn.internal.Simulated;

/**
 * Runs that die out where the data did not, as many of a colony or an outbreak from one founder do. They say nothing of how
 * the data grew, and would drown those that do.
 */
public final class Extinction {
    /** A smaller share is not worth a word. */
    private static final double NOTABLE = 0.2;

    /** A run that died out has moved by less than this share of what the data did. */
    private static final double FAINT = 0.1;

    private final Data observed;
    private final boolean possible;
    private final int life;
    private final double movement;

    public Extinction(Data observed) {
        this.observed = observed;
        possible = observed.kind() == Data.Kind.SERIES && observed.inputs().groupStarts().length == 1;
        life = life(observed);
        movement = movement(observed);
    }

    /** Those that did not die out, unless hardly any are left. */
    public List<Simulated> survivors(List<Simulated> simulations) {
        return survivors(simulations, Simulated::output);
    }

    /** The same for any runs, whose outputs may go on after the observed rows. */
    public <T> List<T> survivors(List<T> simulations, Function<T, Optional<Data>> output) {
        List<T> alive = simulations.stream()
                .filter(one -> output.apply(one).filter(this::diedOut).isEmpty())
                .toList();
        return 10 * alive.size() < simulations.size() ? simulations : alive;
    }

    /** What to say of simulations at the estimate. */
    public Optional<Caveat> caveat(List<Simulated> atEstimate) {
        double share = 1 - (double) survivors(atEstimate).size() / atEstimate.size();
        return share > NOTABLE
                ? Optional.of(
                        new Caveat(
                                Caveat.Kind.METHOD,
                                Math.round(100 * share)
                                        + "% of the runs at the estimate die out, as the data did not. The fit compares the data with the other runs, and so takes their survival as given."))
                : Optional.empty();
    }

    private boolean diedOut(Data output) {
        return possible && 2 * life(output) < life && movement(output) < FAINT * movement;
    }

    /** The last row in which anything changes. */
    private int life(Data data) {
        int row = observed.rows() - 1;
        while (row > 0 && Arrays.equals(data.row(row), data.row(row - 1))) {
            row--;
        }
        return row;
    }

    private double movement(Data data) {
        return IntStream.range(1, observed.rows())
                .mapToDouble(row -> MathArrays.distance1(data.row(row), data.row(row - 1)))
                .sum();
    }
}
