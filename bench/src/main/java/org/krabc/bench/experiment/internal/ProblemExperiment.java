package org.krabc.bench.experiment.internal;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.Problem;
import org.krabc.bench.experiment.Experiment;
import org.krabc.data.Data;
import org.krabc.data.Discrepancy;
import org.krabc.data.Features;
import org.krabc.data.Preparation;
import org.krabc.fit.internal.problem.Preview;
import org.krabc.internal.math.Columns;
import org.krabc.internal.math.Matrices;
import org.krabc.io.program.ExternalSimulator;
import org.krabc.io.program.SummaryWorker;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** A user's problem file as an experiment: each trial simulates data in the shape of the file's. */
public final class ProblemExperiment implements Experiment, AutoCloseable {
    private static final int TRIALS = 20;
    private static final int PRIOR_DRAWS = 4000;

    /** Real data came of a simulation that succeeded, so one that fails is drawn again, up to so often. */
    private static final int MOST_ATTEMPTS = 50;

    private final String name;
    private final Problem problem;
    private final Truth known;
    private final int budget;
    private final double[] ranges;
    private final Theta truth;
    private final Data observed;

    /** Its name is made of the file's. */
    public ProblemExperiment(String fileName, Problem problem, List<String> truth, int budget) {
        this(
                nameOf(fileName),
                problem,
                Truth.of(truth, problem.space()),
                budget,
                interquartileRanges(problem.space()),
                Truth.of(truth, problem.space()).draw(Seeds.generator(0)),
                problem.observed());
    }

    private ProblemExperiment(
            String name, Problem problem, Truth known, int budget, double[] ranges, Theta truth, Data observed) {
        this.name = name;
        this.problem = problem;
        this.known = known;
        this.budget = budget;
        this.ranges = ranges;
        this.truth = truth;
        this.observed = observed;
    }

    private static String nameOf(String fileName) {
        String plain = StringUtils.strip(
                StringUtils.stripAccents(fileName)
                        .toLowerCase(Locale.ROOT)
                        .replaceFirst("\\.toml$", "")
                        .replaceAll("[^a-z0-9_]+", "-"),
                "-");
        return plain.matches("[a-z].*") ? plain : StringUtils.stripEnd("problem-" + plain, "-");
    }

    private static double[] interquartileRanges(ParameterSpace space) {
        double[][] draws = Matrices.transpose(space.draw(PRIOR_DRAWS, Seeds.generator(0)).stream()
                .map(Theta::values)
                .toArray(double[][]::new));
        Coordinates coordinates = space.coordinates();
        return IntStream.range(0, draws.length)
                .mapToDouble(j -> {
                    Parameter number = coordinates.parameter(j);
                    // A sparse weight is 0 in most draws, so it counts as it is.
                    double range = number.isSimplex()
                            ? Columns.quantile(draws[j], 0.75) - Columns.quantile(draws[j], 0.25)
                            : number.quantile(0.75) - number.quantile(0.25);
                    return number.isSimplex() && range < 0.01 ? 1 : range;
                })
                .toArray();
    }

    @Override
    public Experiment inTrial(long seed) {
        UniformRandomProvider random = Seeds.generator(seed);
        String failure = "";
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            Theta theta = known.draw(random);
            try {
                Data output =
                        simulator().simulate(theta, problem.observed().inputs(), Seeds.generator(random.nextLong()));
                return new ProblemExperiment(
                        name,
                        problem,
                        known,
                        budget,
                        ranges,
                        theta,
                        Preparation.of(problem.observed()).asObserved(output, random.nextLong()));
            } catch (SimulationException | CancellationException fatal) {
                throw fatal;
            } catch (RuntimeException e) {
                failure = "At " + theta + ": " + e.getMessage();
            }
        }
        throw new SimulationException("the simulator made no data in " + MOST_ATTEMPTS + " calls. " + failure);
    }

    /** Makes a few calls, and says what so many would cost. */
    public String cost(long calls, int threads) {
        Experiment first = inTrial(0);
        long start = System.nanoTime();
        Experiment second = new ProblemExperiment(
                        name, problem, Truth.whole(space(), first.truth()), budget, ranges, truth, observed)
                .inTrial(1);
        Duration each = Duration.ofNanos(System.nanoTime() - start);
        return "This run makes up to " + calls + " simulations. One takes about " + Preview.of(each) + ", so on "
                + threads + (threads == 1 ? " thread" : " threads") + " they take about "
                + Preview.of(each.multipliedBy(calls).dividedBy(threads))
                + ", plus the methods' own work. Fewer --methods or --trials, or a smaller --budget, cost less."
                + (first.observe(0).equals(second.observe(0))
                        ? "\nWarning: The simulator has no noise, so neither have the trials' data, and coverage means nothing. State the noise of measurement with errors under [data]."
                        : "");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return "Data simulated at "
                + (known.isWhole()
                        ? truth.toString()
                        : "draws of the prior" + (known.given().isEmpty() ? "" : ", with some values given"));
    }

    @Override
    public ParameterSpace space() {
        return problem.space();
    }

    @Override
    public Simulator simulator() {
        return problem.simulator();
    }

    @Override
    public Theta truth() {
        return truth;
    }

    @Override
    public int batch() {
        return 0;
    }

    @Override
    public int budget() {
        return budget;
    }

    @Override
    public int trials() {
        return TRIALS;
    }

    @Override
    public Data observe(long seed) {
        return observed;
    }

    @Override
    public Features features(Data data) {
        return Features.automatic(data);
    }

    @Override
    public Optional<Features> summaries() {
        return problem.summaries();
    }

    /** A wrong choice counts as 1. */
    @Override
    public Map<String, Double> errors(Theta estimate) {
        Coordinates coordinates = space().coordinates();
        return Map.of(
                "parameter_error",
                IntStream.range(0, ranges.length)
                        .mapToDouble(j -> {
                            Parameter number = coordinates.parameter(j);
                            double gap = Math.abs(estimate.values()[j] - truth.values()[j]);
                            return number.choices().isEmpty()
                                    ? (number.isPeriodic() ? Math.min(gap, number.max() - number.min() - gap) : gap)
                                            / ranges[j]
                                    : Math.min(1, gap);
                        })
                        .average()
                        .orElseThrow());
    }

    /** A single row has no spread to subtract, so it gets the plain distance. */
    @Override
    public Discrepancy dataError() {
        Preparation preparation = Preparation.of(observed);
        Discrepancy measure = preparation.observed().rows() > 1
                ? Discrepancy.energy()
                : (one, other) -> MathArrays.distance(one.row(0), other.row(0));
        return (data, simulated) -> measure.between(preparation.observed(), preparation.apply(simulated, 0));
    }

    @Override
    public void close() {
        if (simulator() instanceof ExternalSimulator external) {
            external.close();
        }
        summaries().map(SummaryWorker.class::cast).ifPresent(SummaryWorker::close);
    }
}
