package org.krabc.bench.testbed;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Problem;
import org.krabc.Uncertainty;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.fit.internal.ExtraCall;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Call;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.ParameterSpace;

/** One fit of a test model by {@code kr-abc-auto}, on fresh data. */
public record TestbedFit(TestModel model, Setup setup, int budget, long seed) implements Serializable {

    private static final int BAND_DRAWS = 200;
    private static final int NEW_DATA_SETS = 20;
    private static final int CELLS_OF_A_SET = 20;

    /**
     * How a fit compares with the exact one.
     *
     * @param gap the largest distance of a parameter from the exact estimate, in standard errors
     * @param coverage the share of the intervals that hold the truth
     * @param width the mean ratio of the intervals' widths to the exact ones
     * @param warnings how many it gave, besides those that a wrong prior and failed simulations deserve
     * @param band the share of new observations within the 95% predictive band
     */
    public record Score(double gap, double coverage, double width, int warnings, double band) implements Serializable {}

    /** Fits and scores. */
    public Score run() {
        Law law = model.law();
        List<Unknown> unknowns = law.unknowns();
        double[] units = unknowns.stream().mapToDouble(setup::unit).toArray();
        Data data = law.observe(law.truth(), Seeds.generator(Seeds.derive(seed, "data")));
        Simulator simulator =
                (theta, random) -> inUnits(law.simulate(MathArrays.ebeDivide(theta.values(), units), random));
        ParameterSpace space =
                ParameterSpace.of(unknowns.stream().map(setup::parameter).toList());
        Estimate estimate =
                KernelRecursiveAbc.auto().estimate(new Problem(space, simulator, inUnits(data)), budget, seed);
        ExactFit exact = ExactFit.of(law, data);
        double[] values = estimate.theta().values();
        List<Interval> intervals = List.copyOf(estimate.intervals().values());
        double gap = 0;
        double covered = 0;
        double width = 0;
        for (int j = 0; j < values.length; j++) {
            Interval interval = intervals.get(j);
            gap = Math.max(gap, Math.abs(values[j] / units[j] - exact.values()[j]) / exact.errors()[j]);
            covered += interval.contains(unknowns.get(j).truth() * units[j]) ? 1 : 0;
            width += (interval.high() - interval.low()) / units[j] / (2 * Interval.NORMAL_REACH * exact.errors()[j]);
        }
        boolean misled = setup == Setup.WRONG && model.setups().contains(setup);
        int warnings = (int) estimate.caveats().stream()
                .map(Caveat::kind)
                .filter(kind -> kind != Caveat.Kind.FAILURES && !(misled && kind == Caveat.Kind.PRIOR))
                .count();
        return new Score(
                gap,
                covered / values.length,
                width / values.length,
                warnings,
                band(simulator, estimate.uncertainty().orElseThrow(), data));
    }

    /** A new value counts by its rank among simulations at draws of the fit, so that ties among counts fall either way. */
    private double band(Simulator simulator, Uncertainty uncertainty, Data observed) {
        UniformRandomProvider random = Seeds.generator(Seeds.derive(seed, "band"));
        List<Data> simulated = uncertainty.draw(BAND_DRAWS, random).stream()
                .flatMap(theta -> Stream.ofNullable(ExtraCall.job(simulator, Inputs.NONE)
                        .apply(new Call(0, theta, random.nextLong()))
                        .output()))
                .toList();
        DoubleStream.Builder inside = DoubleStream.builder();
        for (int set = 0; set < NEW_DATA_SETS; set++) {
            Data fresh = inUnits(model.law().observe(model.law().truth(), random));
            for (int k = 0; k < CELLS_OF_A_SET; k++) {
                int row = random.nextInt(Math.min(fresh.rows(), observed.rows()));
                int column = random.nextInt(fresh.columns());
                double noise = uncertainty
                        .noise()
                        .map(levels -> levels.get(row, column))
                        .orElse(0.0);
                double[] values = simulated.stream()
                        .filter(data -> row < data.rows())
                        .mapToDouble(data -> data.get(row, column) + noise * Law.normal(random))
                        .toArray();
                double below = Arrays.stream(values)
                        .filter(value -> value < fresh.get(row, column))
                        .count();
                double tied = Arrays.stream(values)
                        .filter(value -> value == fresh.get(row, column))
                        .count();
                inside.accept(
                        Math.abs((below + random.nextDouble() * (tied + 1)) / (values.length + 1) - 0.5) <= 0.475
                                ? 1
                                : 0);
            }
        }
        return inside.build().average().orElseThrow();
    }

    private Data inUnits(Data data) {
        double[][] columns = new double[data.columns()][];
        Arrays.setAll(columns, j -> MathArrays.scale(setup.dataUnit(), data.column(j)));
        Data scaled = Data.ofColumns(data.kind(), columns).withInputs(data.inputs());
        return data.rowsVary() ? scaled.withVaryingRows() : scaled;
    }
}
