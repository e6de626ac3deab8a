package org.krabc.bench.testbed;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Problem;
import org.krabc.data.Data;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.ParameterSpace;

/** One fit of a test model by {@code kr-abc-auto}, on fresh data. */
public record Repeat(TestModel model, Setup setup, int budget, long seed) implements Serializable {

    /**
     * How a fit compares with the exact one.
     *
     * @param gap the largest distance of a parameter from the exact estimate, in standard errors
     * @param coverage the share of the intervals that hold the truth
     * @param width the mean ratio of the intervals' widths to the exact ones
     * @param warnings how many it gave, besides those that a wrong prior and failed simulations deserve
     */
    public record Score(double gap, double coverage, double width, int warnings) implements Serializable {}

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
            width += (interval.high() - interval.low()) / units[j] / (2 * 1.96 * exact.errors()[j]);
        }
        boolean misled = setup == Setup.WRONG && model.setups().contains(setup);
        int warnings = (int) estimate.caveats().stream()
                .map(Caveat::kind)
                .filter(kind -> kind != Caveat.Kind.FAILURES && !(misled && kind == Caveat.Kind.PRIOR))
                .count();
        return new Score(gap, covered / values.length, width / values.length, warnings);
    }

    private Data inUnits(Data data) {
        double[][] columns = new double[data.columns()][];
        Arrays.setAll(columns, j -> MathArrays.scale(setup.dataUnit(), data.column(j)));
        Data scaled = Data.ofColumns(data.kind(), columns).withInputs(data.inputs());
        return data.rowsVary() ? scaled.withVaryingRows() : scaled;
    }
}
