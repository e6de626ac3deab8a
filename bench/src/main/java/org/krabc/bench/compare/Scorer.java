package org.krabc.bench.compare;

import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.krabc.Caveat;
import org.krabc.Estimate;
import org.krabc.Interval;
import org.krabc.Iteration;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.experiment.internal.ProblemExperiment;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Methods;
import org.krabc.bench.outside.internal.OutsideMethod;
import org.krabc.bench.trial.Terms;
import org.krabc.data.Data;
import org.krabc.data.Discrepancy;
import org.krabc.simulation.Seeds;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.Theta;

/** Runs one fit of one trial, and scores the rows that read it. */
final class Scorer {
    private static final int CURVE_POINTS = 15;
    private static final String WEIGHT_SUM = "weight_sum";

    private final Experiment experiment;
    private final int trial;
    private final long seed;

    Scorer(Experiment experiment, int trial, long runSeed) {
        this.trial = trial;
        // 53 bits, which every reader of JSON keeps whole.
        seed = Seeds.derive(Seeds.derive(runSeed, experiment.name()), trial) >>> 11;
        this.experiment = experiment.inTrial(Seeds.derive(seed, "truth"));
    }

    /** One line for each of the rows, which share a run. A failure is a line too. */
    List<Trial> run(List<Method> rows, Terms terms) {
        Method method = rows.get(0);
        try {
            Data observed = observe();
            long start = cpuNanos();
            Estimate estimate =
                    terms.fit(method, experiment, experiment.simulator(), observed, Seeds.derive(seed, method.run()));
            double seconds = (cpuNanos() - start) / 1e9 + OutsideMethod.cpuSeconds(estimate);
            return rows.stream()
                    .map(row -> score(row, observed, estimate, seconds))
                    .toList();
        } catch (RuntimeException e) {
            return rows.stream().map(row -> failed(row, Terms.failure(e))).toList();
        }
    }

    /** That of the trial's observed data; empty if they cannot be made. */
    String dataChecksum() {
        try {
            return checksum(observe());
        } catch (RuntimeException e) {
            return "";
        }
    }

    private Data observe() {
        return experiment.observe(Seeds.derive(seed, "observed"));
    }

    /** Of the numbers in single precision, since another processor's last digits make no other data. */
    private static String checksum(Data data) {
        CRC32C sum = new CRC32C();
        for (int j = 0; j < data.columns(); j++) {
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * data.rows());
            Arrays.stream(data.column(j)).forEach(value -> bytes.putFloat((float) value));
            sum.update(bytes.array());
        }
        return Long.toHexString(sum.getValue());
    }

    static Map<String, Double> labelled(Experiment experiment, Theta theta) {
        List<String> labels = experiment.space().labels();
        double[] values = theta.values();
        Map<String, Double> labelled = new LinkedHashMap<>();
        IntStream.range(0, values.length).forEach(j -> labelled.put(labels.get(j), values[j]));
        return labelled;
    }

    private Trial score(Method row, Data observed, Estimate estimate, double seconds) {
        try {
            Method.Reading reading = row.reading().apply(estimate);
            Map<String, Double> metrics = new LinkedHashMap<>(experiment.errors(reading.theta()));
            if (!metrics.values().stream().allMatch(Double::isFinite)) {
                return failed(row, "the error of the estimate is not finite: " + reading.theta());
            }
            boolean own = experiment instanceof ProblemExperiment;
            if (own || Methods.find(row.name()).isEmpty()) {
                coverage(row.forFit().answer(estimate).intervals())
                        .ifPresent(share -> metrics.put(Trial.COVERAGE, share));
            }
            if (own) {
                metrics.put(Trial.WARNED, estimate.warnings().isEmpty() ? 0.0 : 1.0);
            }
            List<Caveat> caveats = new ArrayList<>(estimate.caveats());
            metrics.putAll(dataErrors(observed, reading.theta(), !own));
            if (!metrics.containsKey(Trial.DATA_ERROR)) {
                caveats.add(new Caveat(
                        Caveat.Kind.FAILURES, "The simulation at the estimate failed, so there is no data error."));
            }
            // A row that reads the run early is charged for its share.
            double share = estimate.simulations() == 0 ? 1 : (double) reading.simulations() / estimate.simulations();
            metrics.put(Trial.CPU_SECONDS, rounded(seconds * share, 4));
            metrics.put(Trial.SIMULATIONS, (double) reading.simulations());
            List<Iteration> trace = row.name().equals(row.run()) ? estimate.trace() : List.of();
            return new Trial(
                    experiment.name(),
                    row.name(),
                    trial,
                    seed,
                    labelled(experiment, reading.theta()),
                    metrics,
                    "",
                    caveats.stream().map(Caveat::text).toList(),
                    curve(trace),
                    row.name().equals("kr-abc") && experiment.space().labels().size() == 1 ? steps(trace) : List.of(),
                    caveats.stream().map(Caveat::kind).toList(),
                    checksum(observed),
                    "");
        } catch (RuntimeException e) {
            return failed(row, Terms.failure(e));
        }
    }

    /** The interval of a periodic parameter may pass its limits. */
    private OptionalDouble coverage(Map<String, Interval> intervals) {
        List<String> labels = experiment.space().labels();
        Coordinates coordinates = experiment.space().coordinates();
        return intervals.entrySet().stream()
                .mapToDouble(entry -> {
                    int j = labels.indexOf(entry.getKey());
                    Parameter number = coordinates.parameter(j);
                    double period = number.isPeriodic() ? number.max() - number.min() : 0;
                    return DoubleStream.of(0, period, -period)
                                    .anyMatch(turn -> entry.getValue()
                                            .contains(experiment.truth().values()[j] + turn))
                            ? 1
                            : 0;
                })
                .average();
    }

    private Trial failed(Method row, String reason) {
        return new Trial(
                experiment.name(),
                row.name(),
                trial,
                seed,
                Map.of(),
                Map.of(),
                reason,
                List.of(),
                List.of(),
                List.of());
    }

    /** Against one simulation at the estimate; none if that fails. */
    private Map<String, Double> dataErrors(Data observed, Theta theta, boolean ofPaper) {
        try {
            Data simulated = experiment
                    .simulator()
                    .simulate(theta, observed.inputs(), Seeds.generator(Seeds.derive(seed, "data error")));
            Map<String, Double> errors = new TreeMap<>();
            errors.put(Trial.DATA_ERROR, experiment.dataError().between(observed, simulated));
            if (ofPaper) {
                errors.put(
                        Trial.LINEAR_ENERGY,
                        Math.max(0, Discrepancy.linearEnergy().between(observed, simulated)));
            }
            errors.values().removeIf(error -> !Double.isFinite(error));
            return errors;
        } catch (RuntimeException e) {
            return Map.of();
        }
    }

    /** Evenly spaced steps, with the first and the last among them. */
    private List<double[]> curve(List<Iteration> trace) {
        int points = trace.size() < 2 ? 0 : Math.min(CURVE_POINTS, trace.size());
        return IntStream.range(0, points)
                .mapToObj(i -> trace.get(i * (trace.size() - 1) / (points - 1)))
                .map(step -> new double[] {step.simulations(), rounded(headline(step), 3)})
                .toList();
    }

    private List<Trial.Step> steps(List<Iteration> trace) {
        return trace.stream()
                .map(step -> new Trial.Step(
                        rounded(step.diagnostics().getOrDefault(WEIGHT_SUM, Double.NaN), 6),
                        rounded(headline(step), 6),
                        step.points().stream()
                                .limit(trial == 1 ? Long.MAX_VALUE : 0)
                                .mapToDouble(point -> rounded(point.values()[0], 6))
                                .toArray()))
                .toList();
    }

    private double headline(Iteration step) {
        return experiment.errors(step.estimate()).values().iterator().next();
    }

    /** Digits that no figure can show would double the size of the file. */
    private static double rounded(double value, int digits) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(digits)).doubleValue() : value;
    }

    private static long cpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
