package org.krabc.fit;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.Caveat;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.fit.internal.folder.PredictionFolder;
import org.krabc.fit.internal.folder.Recheck;
import org.krabc.fit.internal.folder.Settings;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.fit.internal.predict.Conditioning;
import org.krabc.fit.internal.predict.Forecast;
import org.krabc.fit.internal.predict.ForecastCaveats;
import org.krabc.fit.internal.predict.ForecastPage;
import org.krabc.fit.internal.predict.Horizon;
import org.krabc.fit.internal.predict.Simulations;
import org.krabc.fit.internal.predict.StoredFit;
import org.krabc.fit.internal.problem.OtherRows;
import org.krabc.fit.internal.problem.Scenario;
import org.krabc.internal.run.WildRuns;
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
    private final boolean fresh;
    private final PrintWriter err;

    private Prediction(
            ProblemFile problem,
            Path run,
            Target target,
            List<String> settings,
            int draws,
            long seed,
            boolean fresh,
            PrintWriter err) {
        this.problem = problem;
        this.run = run;
        this.target = target;
        this.settings = settings;
        this.draws = draws;
        this.seed = seed;
        this.fresh = fresh;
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
                false,
                new PrintWriter(Writer.nullWriter()));
    }

    /** This prediction, for the times, groups and inputs of a table. */
    public Prediction withInputs(Path table) {
        return new Prediction(
                problem,
                run,
                OtherRows.listed(problem.observed, problem.dataKeys, table),
                settings,
                draws,
                seed,
                fresh,
                err);
    }

    /** This prediction, for so many rows from the first. */
    public Prediction withRows(int count) {
        requireRoom("--rows", count, 1);
        return new Prediction(
                problem, run, OtherRows.counted(problem.observed, count), settings, draws, seed, fresh, err);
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
                fresh,
                err);
    }

    /** This prediction, from so many simulations. */
    public Prediction withDraws(int count) {
        return new Prediction(problem, run, target, settings, count, seed, fresh, err);
    }

    /** This prediction, of a new series from its start. Otherwise a row after the observed ones is a forecast from them. */
    public Prediction fresh() {
        return new Prediction(problem, run, target, settings, draws, seed, true, err);
    }

    /** This prediction with another seed. */
    public Prediction withSeed(long value) {
        return new Prediction(problem, run, target, settings, draws, value, fresh, err);
    }

    /** This prediction, telling a writer how it goes. */
    public Prediction reportingTo(PrintWriter writer) {
        return new Prediction(problem, run, target, settings, draws, seed, fresh, writer);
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
        Optional<Horizon> horizon = Horizon.of(problem.observed.target(), target)
                .filter(any -> !fresh && settings.isEmpty() && fit.remembers() && draws >= Conditioning.FEWEST);
        Target simulated = horizon.map(Horizon::joint).orElse(target);
        requireRoom("--draws", draws, simulated.rows());
        Simulator simulator = problem.simulator.with(scenario.format()).simulator(workers, simulated);
        try (PredictionFolder folder = PredictionFolder.open(
                out,
                new PredictionFolder.Request(
                        fit.settings(),
                        settings,
                        simulated.rows(),
                        draws,
                        seed,
                        checksum(calls, scenario, simulated)))) {
            List<Caveat> caveats = new ArrayList<>(fit.result().caveats());
            caveats.addAll(new ForecastCaveats(
                            fit, problem.observed.target(), target, horizon.isPresent(), fresh || !settings.isEmpty())
                    .all());
            new Simulations(simulator, simulated, folder)
                    .make(calls, workers, err)
                    .ifPresent(caveats::add);
            List<Call> made =
                    calls.stream().filter(call -> folder.has(call.index())).toList();
            if (horizon.isPresent()) {
                made = WildRuns.dyingOut(problem.data())
                        .without(made, call -> folder.output(call.index(), target.kind()), 0);
                if (made.size() < Conditioning.FEWEST) {
                    throw new InputException("a forecast needs " + Conditioning.FEWEST
                            + " simulations that neither fail nor die out, but there are " + made.size()
                            + "; raise --draws, or give --fresh");
                }
            }
            List<Data> exact = made.stream()
                    .flatMap(call -> folder.output(call.index(), target.kind()).stream())
                    .toList();
            List<Data> noisy = fit.measured(
                    exact, problem.observed.target(), simulated, Seeds.generator(Seeds.derive(seed, "noise")));
            Forecast forecast = new Forecast(
                    problem.observed,
                    target,
                    horizon.map(rows -> Conditioning.of(problem.data(), rows, noisy))
                            .orElse(noisy),
                    horizon.isPresent());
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

    private String checksum(List<Call> calls, Scenario scenario, Target simulated) {
        String inputs = simulated.inputs().isEmpty() ? "" : RequestFormat.csv(simulated.inputs());
        return Integer.toHexString(Objects.hash(
                inputs,
                calls.stream()
                        .map(call -> scenario.format().values(call.theta()).toString())
                        .toList()));
    }
}
