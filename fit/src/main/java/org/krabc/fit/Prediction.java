package org.krabc.fit;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.fit.internal.folder.PredictionFolder;
import org.krabc.fit.internal.folder.Recheck;
import org.krabc.fit.internal.folder.Settings;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.fit.internal.predict.Forecast;
import org.krabc.fit.internal.predict.ForecastCaveats;
import org.krabc.fit.internal.predict.ForecastPage;
import org.krabc.fit.internal.predict.MeasurementNoise;
import org.krabc.fit.internal.predict.Simulations;
import org.krabc.fit.internal.predict.StoredFit;
import org.krabc.fit.internal.problem.OtherRows;
import org.krabc.fit.internal.problem.Scenario;
import org.krabc.io.program.ExternalSimulator;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.io.program.protocol.Target;
import org.krabc.io.store.WholeFile;
import org.krabc.simulation.Call;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.Theta;

/**
 * Simulations at draws of a stored fit, which stays as it is. Immutable.
 *
 * <pre>{@code
 * Prediction.of(problem, Path.of("run")).withRows(30).setting("beta=beta / 2").run(Path.of("halved"));
 * }</pre>
 */
public final class Prediction {
    /** How many simulations it makes unless it is told otherwise. */
    public static final int DEFAULT_DRAWS = 1000;

    static final String TABLE = "prediction.csv";

    private static final long MOST_CELLS = 20_000_000;

    private final ProblemFile problem;
    private final Path run;
    private final Target target;
    private final List<String> settings;
    private final int draws;
    private final long seed;
    private final PrintWriter err;

    private Prediction(
            ProblemFile problem,
            Path run,
            Target target,
            List<String> settings,
            int draws,
            long seed,
            PrintWriter err) {
        this.problem = problem;
        this.run = run;
        this.target = target;
        this.settings = settings;
        this.draws = draws;
        this.seed = seed;
        this.err = err;
    }

    /** A silent prediction of the observed rows, from the fit of this problem in a folder, with seed 1. */
    public static Prediction of(ProblemFile problem, Path run) {
        if (problem.isQueued()) {
            throw new InputException(
                    "a prediction has to start the simulator, which a queue's problem does not name; run it yourself at the values that 'krabc fit --draws N' writes");
        }
        return new Prediction(
                problem,
                run,
                problem.observed.target(),
                List.of(),
                DEFAULT_DRAWS,
                1,
                new PrintWriter(Writer.nullWriter()));
    }

    /** This prediction, for the times, groups and inputs of a table. */
    public Prediction withInputs(Path table) {
        return new Prediction(
                problem, run, OtherRows.listed(problem.observed, problem.dataKeys, table), settings, draws, seed, err);
    }

    /** This prediction, for so many rows from the first. */
    public Prediction withRows(int count) {
        requireRoom("--rows", count, 1);
        return new Prediction(problem, run, OtherRows.counted(problem.observed, count), settings, draws, seed, err);
    }

    /** This prediction, with a parameter changed in each draw, as in {@code beta=beta / 2}. */
    public Prediction setting(String change) {
        return new Prediction(
                problem,
                run,
                target,
                Stream.concat(settings.stream(), Stream.of(change)).toList(),
                draws,
                seed,
                err);
    }

    /** This prediction, from so many simulations. */
    public Prediction withDraws(int count) {
        return new Prediction(problem, run, target, settings, count, seed, err);
    }

    /** This prediction with another seed. */
    public Prediction withSeed(long value) {
        return new Prediction(problem, run, target, settings, draws, value, err);
    }

    /** This prediction, telling a writer how it goes. */
    public Prediction reportingTo(PrintWriter writer) {
        return new Prediction(problem, run, target, settings, draws, seed, writer);
    }

    /** As {@link #run(Workers, Path)}, with a thread for each core. */
    public PredictionResult run(Path out) {
        try (Workers workers = Workers.threads(Runtime.getRuntime().availableProcessors())) {
            return run(workers, out);
        }
    }

    /** Simulates what is missing from the folder, and writes the tables and the page there. */
    public PredictionResult run(Workers workers, Path out) {
        requireRoom("--draws", draws, target.rows());
        Scenario scenario = new Scenario(settings, problem.parameters, problem.derived);
        StoredFit fit = storedFit(workers);
        List<Theta> thetas = fit.draws(problem.space(), draws, Seeds.generator(Seeds.derive(seed, "draws")));
        List<Call> calls = IntStream.range(0, draws)
                .mapToObj(
                        i -> new Call(i, scenario.apply(thetas.get(i)), Seeds.derive(Seeds.derive(seed, "predict"), i)))
                .toList();
        Simulator simulator = problem.simulator.with(scenario.format()).simulator(workers, target);
        try (PredictionFolder folder = PredictionFolder.open(
                out,
                new PredictionFolder.Request(
                        fit.settings(), settings, target.rows(), draws, seed, checksum(calls, scenario)))) {
            List<Caveat> caveats = new ArrayList<>(fit.result().caveats());
            caveats.addAll(new ForecastCaveats(fit, problem.observed.target(), target).all());
            new Simulations(simulator, target, folder).make(calls, workers, err).ifPresent(caveats::add);
            List<Call> made =
                    calls.stream().filter(call -> folder.has(call.index())).toList();
            List<Data> exact = made.stream()
                    .flatMap(call -> folder.output(call.index(), target.kind()).stream())
                    .toList();
            Forecast forecast = new Forecast(
                    problem.observed,
                    target,
                    fit.noise()
                            .map(levels -> MeasurementNoise.add(
                                    exact,
                                    levels,
                                    problem.observed.target(),
                                    target,
                                    Seeds.generator(Seeds.derive(seed, "noise"))))
                            .orElse(exact));
            WholeFile.write(out.resolve(TABLE), forecast.csv());
            WholeFile.write(out.resolve(StoredRun.SIMULATIONS), forecast.simulations(made, scenario.format()));
            new ForecastPage(forecast, problem.title, settings, caveats).writeTo(out.resolve(StoredRun.PAGE));
            return new PredictionResult(forecast, caveats, out);
        } finally {
            if (simulator instanceof ExternalSimulator external) {
                external.close();
            }
        }
    }

    private StoredFit storedFit(Workers workers) {
        Simulator fitted = problem.simulator(workers);
        try {
            return StoredFit.read(
                    run,
                    Settings.of(problem.observed, problem.parameters, problem.simulator, "", 0, 0),
                    problem.space(),
                    problem.data(),
                    new Recheck(fitted, problem.space(), problem.data(), workers, err));
        } finally {
            if (fitted instanceof ExternalSimulator external) {
                external.close();
            }
        }
    }

    private void requireRoom(String flag, int count, int times) {
        long most =
                MOST_CELLS / times / (target.columns().size() + problem.space().dimension() / 2);
        if (count < 1 || count > most) {
            throw new InputException(flag + " must be from 1 to " + most + " for this problem, but it is " + count);
        }
    }

    private String checksum(List<Call> calls, Scenario scenario) {
        String inputs = target.inputs().isEmpty() ? "" : RequestFormat.csv(target.inputs());
        return Integer.toHexString(Objects.hash(
                inputs,
                calls.stream()
                        .map(call -> scenario.format().values(call.theta()).toString())
                        .toList()));
    }
}
