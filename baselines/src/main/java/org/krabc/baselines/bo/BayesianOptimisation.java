package org.krabc.baselines.bo;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Task;
import org.krabc.baselines.internal.Distance;
import org.krabc.baselines.internal.Require;
import org.krabc.baselines.internal.Trace;
import org.krabc.simulation.BudgetedSimulator;

/**
 * Minimises the distance with a Gaussian process and expected improvement, averaged over slice samples of the
 * hyper-parameters. The estimate is the evaluated point with the lowest posterior mean. Immutable.
 */
public final class BayesianOptimisation implements Estimator {
    private final double power;
    private final double deviations;
    private final boolean exact;
    private final Distance distance;

    private BayesianOptimisation(double power, double deviations, boolean exact, Distance distance) {
        this.power = power;
        this.deviations = deviations;
        this.exact = exact;
        this.distance = distance;
    }

    /** Models the distance's logarithm, with the shortcuts that keep the cost linear in the budget. */
    public static BayesianOptimisation withDefaults() {
        return new BayesianOptimisation(0, 3, false, Distance.FEATURES);
    }

    /** Models this power of the distance, from 0 to 2, where 0 stands for the logarithm. */
    public BayesianOptimisation withPower(double value) {
        return new BayesianOptimisation(Require.between("the power", value, 0, 2), deviations, exact, distance);
    }

    /** Where a parameter has no limit, searches as far as this many standard deviations of a normal prior; 3 by default. */
    public BayesianOptimisation withBox(double standardDeviations) {
        return new BayesianOptimisation(
                power, Require.between("the box's reach", standardDeviations, 0.25, 7), exact, distance);
    }

    /** Models all points and samples anew after each. The cost then grows as the fourth power of the budget. */
    public BayesianOptimisation withoutShortcuts() {
        return new BayesianOptimisation(power, deviations, true, distance);
    }

    /** Compares rows by the linear-time energy distance, in place of features. */
    public BayesianOptimisation withEnergyDistance() {
        return new BayesianOptimisation(power, deviations, exact, Distance.ENERGY);
    }

    @Override
    public Estimate estimate(Task task) {
        BudgetedSimulator simulator = task.simulator();
        UniformRandomProvider random = task.random();
        Box box = new Box(task.space(), deviations);
        int p = box.dimension();
        Workload effort = exact ? Workload.exact(p) : Workload.quick(p);
        Trace trace = new Trace(task);
        Evaluations evaluations = new Evaluations(task, distance, box, power);
        do {
            int count = Math.min(Math.max(10, 2 * p), simulator.remaining());
            evaluations.add(Stream.generate(() -> box.draw(random)).limit(count).toList());
        } while (!evaluations.anySucceeded());

        HyperChain chain = new HyperChain(p, random);
        Acquisition acquisition = new Acquisition(box, effort, random);
        double[] incumbent = evaluations.lowest();
        while (simulator.remaining() > 0) {
            int steps = Math.min(simulator.remaining(), effort.stepsPerRound(simulator.spent()));
            Evaluations.Selection active = evaluations.around(incumbent, effort.activePoints());
            DoubleUnaryOperator scale = evaluations.scaleFor(active);
            List<Hyper> samples = chain.sample(active.points(), active.values(scale), effort.samples());
            Emulator surrogate = new Emulator(samples, active.points(), active.values(scale), steps);
            for (int step = 0; step < steps; step++) {
                double[] next = acquisition.next(surrogate);
                surrogate.add(next, scale.applyAsDouble(evaluations.add(List.of(next))[0]));
                trace.offer(() -> box.theta(surrogate.incumbent()));
            }
            incumbent = surrogate.incumbent();
            if (simulator.remaining() == 0) {
                Evaluations.Selection wide = evaluations.around(incumbent, effort.finalPoints());
                incumbent = new Emulator(samples, wide.points(), wide.values(scale), 0).incumbent();
            }
        }
        return trace.conclude(box.theta(incumbent), Map.of());
    }
}
