package org.krabc.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.learn.internal.Simulated;

/**
 * Simulated series that are nothing like the data: those that die out, as most outbreaks from one case do, and those that run away,
 * as an unstable autoregression does. They say nothing of the data, and would drown the runs that do.
 */
public final class WildRuns {
    /** A run that died out has moved by less than this share of what the data did. */
    private static final double FAINT = 0.1;

    /** A run that ran away has gone this many of the data's ranges from their middle. */
    private static final double RUNAWAY = 5;

    /** Where nearly all runs are wild, this share is kept, to show the way. */
    private static final double LEAST_KEPT = 0.1;

    /** A smaller share of runs that die out is not worth a word. */
    private static final double NOTABLE = 0.2;

    private final Data observed;
    private final double mostReach;
    private final int life;
    private final double movement;

    private WildRuns(Data observed, double mostReach) {
        this.observed = observed;
        this.mostReach = mostReach;
        life = life(observed);
        movement = movement(observed);
    }

    /** For a regression, whose features are compressed, so that it loses more than it gains without the runs that run away. */
    public static WildRuns dyingOut(Data observed) {
        return new WildRuns(observed, Double.MAX_VALUE);
    }

    /** For a model of the outputs themselves, which a run that runs away would dwarf. */
    public static WildRuns dyingOutOrRunningAway(Data observed) {
        return new WildRuns(observed, RUNAWAY);
    }

    /** The simulations that are not wild, or else the least wild, of which there are at least {@code fewest}. */
    public List<Simulated> without(List<Simulated> simulations, int fewest) {
        return without(simulations, Simulated::output, fewest);
    }

    /** The same for any runs, whose outputs may go on after the observed rows. */
    public <T> List<T> without(List<T> runs, Function<T, Optional<Data>> output, int fewest) {
        if (observed.kind() != Data.Kind.SERIES || runs.size() <= fewest) {
            return runs;
        }
        double[] wildness = runs.stream()
                .mapToDouble(run -> output.apply(run).map(this::wildness).orElse(0.0))
                .toArray();
        int least = Math.max(fewest, (int) Math.ceil(LEAST_KEPT * runs.size()));
        double limit = Math.max(mostReach, Arrays.stream(wildness).sorted().toArray()[least - 1]);
        return IntStream.range(0, wildness.length)
                .filter(i -> wildness[i] <= limit)
                .mapToObj(runs::get)
                .toList();
    }

    /** What to say of simulations at the estimate. */
    public Optional<Caveat> caveat(List<Simulated> atEstimate) {
        double share = 1 - (double) without(atEstimate, 0).size() / atEstimate.size();
        return share > NOTABLE
                ? Optional.of(
                        new Caveat(
                                Caveat.Kind.METHOD,
                                Math.round(100 * share)
                                        + "% of the runs at the estimate die out, as the data did not. The fit compares the data with the other runs, and so takes their survival as given."))
                : Optional.empty();
    }

    private double wildness(Data output) {
        return diedOut(output) ? Double.POSITIVE_INFINITY : reach(output);
    }

    private boolean diedOut(Data output) {
        return observed.kind() == Data.Kind.SERIES
                && observed.inputs().groupStarts().length == 1
                && 2 * life(output) < life
                && movement(output) < FAINT * movement;
    }

    /** How far an output goes from the middle of the data, in their ranges. */
    private double reach(Data output) {
        double reach = 0;
        for (int j = 0; j < observed.columns(); j++) {
            double low = StatUtils.min(observed.column(j));
            double range = StatUtils.max(observed.column(j)) - low;
            for (int row = 0; range > 0 && row < observed.rows(); row++) {
                double here = Math.abs((output.get(row, j) - low) / range - 0.5);
                reach = here > reach ? here : reach;
            }
        }
        return reach;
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
