package org.krabc.bench.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.fit.FitMethod;
import org.krabc.simulation.Simulator;

/** A row of the comparison, with its default settings, as {@code krabc fit} runs it. */
record RowAsFitMethod(Method row) implements FitMethod {
    @Override
    public String name() {
        return row.name();
    }

    @Override
    public Estimator estimator(Simulator simulator) {
        return row.factory().apply(context(simulator));
    }

    @Override
    public Optional<String> obstacle(Simulator simulator) {
        return row.obstacle().apply(context(simulator));
    }

    /** A row that reads an earlier stage of a run must not show what only later stages found. */
    @Override
    public Estimate answer(Estimate whole) {
        Method.Reading reading = row.reading().apply(whole);
        if (reading.simulations() >= whole.simulations()) {
            return reading.theta().equals(whole.theta()) ? whole : whole.withTheta(reading.theta());
        }
        List<Caveat> caveats = new ArrayList<>(whole.caveats());
        if (!whole.intervals().isEmpty()) {
            caveats.add(new Caveat(
                    Caveat.Kind.METHOD,
                    row.name() + " gives the estimate after " + reading.simulations() + " of the "
                            + whole.simulations()
                            + " simulations, and that stage has no intervals; for intervals, use --method "
                            + row.run()));
        }
        return whole.withTheta(reading.theta())
                .withIntervals(Map.of())
                .withCaveats(caveats)
                .withTrace(whole.trace().stream()
                        .filter(step -> step.simulations() <= reading.simulations())
                        .toList());
    }

    private static Method.Context context(Simulator simulator) {
        return new Method.Context(simulator, Optional.empty(), OptionalInt.empty(), false, Map.of());
    }
}
