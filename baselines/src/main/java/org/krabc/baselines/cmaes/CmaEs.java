package org.krabc.baselines.cmaes;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.baselines.internal.Distance;
import org.krabc.baselines.internal.Distances;
import org.krabc.baselines.internal.Mirror;
import org.krabc.baselines.internal.Require;
import org.krabc.baselines.internal.Trace;
import org.krabc.space.Coordinates;
import org.krabc.space.Theta;

/**
 * Minimises the noisy distance with the active CMA-ES of Commons Math, and starts again with twice the population
 * whenever it stops early. The estimate is the last mean of the best run: the best point would be the luckiest noise.
 * Immutable.
 */
public final class CmaEs implements Estimator {
    private static final int MOST_POPULATION = 1000;
    /** About what the usual population needs to converge. */
    private static final double CALLS_PER_PARAMETER = 200;

    /** Runs are ranked by the median of their last so many distances. One alone would favour the luckiest. */
    private static final int RANKING_CALLS = 25;

    private final OptionalDouble population;

    private CmaEs(OptionalDouble population) {
        this.population = population;
    }

    /** The usual population, or up to four times as many where the budget allows: more average the noise out. */
    public static CmaEs withDefaults() {
        return new CmaEs(OptionalDouble.empty());
    }

    /** With this multiple of the usual population, which is 4 + 3 ln p. */
    public CmaEs withPopulation(double timesUsual) {
        return new CmaEs(OptionalDouble.of(Require.between("the population", timesUsual, 1, 100)));
    }

    @Override
    public Estimate estimate(Task task) {
        Coordinates coordinates = task.space().coordinates();
        Trace trace = new Trace(task);
        double affordable = task.simulator().budget() / (CALLS_PER_PARAMETER * coordinates.dimension());
        double factor = population.orElse(Math.max(1, Math.min(4, affordable)));
        int size = (int) (factor * (4 + (int) (3 * Math.log(coordinates.dimension()))));
        Run best = new Run(task, coordinates, task.start().orElseGet(task.space()::centre));
        best.minimise(size, trace, best);
        while (task.simulator().remaining() > 0) {
            size = Math.min(MOST_POPULATION, 2 * size);
            Run next = new Run(task, coordinates, task.space().draw(task.random()));
            next.minimise(size, trace, best);
            best = next.betterOf(best);
        }
        return trace.conclude(best.answer(), Map.of());
    }

    /** One search, from a start with the prior's spread. */
    private static final class Run {
        private final Task task;
        private final Mirror mirror;
        private final double[] start;
        private final CMAESOptimizer optimiser;
        private final DescriptiveStatistics latest = new DescriptiveStatistics(RANKING_CALLS);
        private double lowest = Double.POSITIVE_INFINITY;
        private double[] lowestPoint;

        Run(Task task, Coordinates coordinates, Theta from) {
            this.task = task;
            mirror = new Mirror(coordinates);
            start = coordinates.of(from);
            lowestPoint = start;
            Well19937c random = new Well19937c(task.random().nextLong());
            optimiser = new CMAESOptimizer(Integer.MAX_VALUE, 0, true, 0, 0, random, true, null);
        }

        void minimise(int size, Trace trace, Run rival) {
            Distances distances = new Distances(task, Distance.FEATURES);
            double[] spread = new double[start.length];
            Arrays.fill(spread, 1);
            ObjectiveFunction loss = new ObjectiveFunction(point -> {
                double value = mirror.penalised(point, Math.log(distances.at(mirror.theta(point))));
                latest.addValue(Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value)));
                if (value < lowest) {
                    lowest = value;
                    lowestPoint = point.clone();
                }
                trace.offer(() -> betterOf(rival).answer());
                return value;
            });
            try {
                optimiser.optimize(
                        loss,
                        GoalType.MINIMIZE,
                        new MaxEval(task.simulator().remaining()),
                        new InitialGuess(start),
                        SimpleBounds.unbounded(start.length),
                        new CMAESOptimizer.Sigma(spread),
                        new CMAESOptimizer.PopulationSize(size));
            } catch (MathIllegalStateException degenerate) {
                // The covariance has no eigenvectors any more. What was found stands, and a new run follows.
            }
        }

        /** The run whose last calls came nearer; the rival in a tie. */
        Run betterOf(Run rival) {
            return score() < rival.score() ? this : rival;
        }

        private double score() {
            return latest.getN() == 0 ? Double.POSITIVE_INFINITY : latest.getPercentile(50);
        }

        Theta answer() {
            List<RealMatrix> means = optimiser.getStatisticsMeanHistory();
            return mirror.theta(
                    means.isEmpty() ? lowestPoint : means.get(means.size() - 1).getRow(0));
        }
    }
}
