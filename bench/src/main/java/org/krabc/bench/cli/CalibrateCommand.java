package org.krabc.bench.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.krabc.InputException;
import org.krabc.bench.calibration.Calibration;
import org.krabc.bench.console.Progress;
import org.krabc.bench.testbed.KnownProblem;
import org.krabc.bench.testbed.TestModel;
import org.krabc.simulation.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code krabc calibrate}. */
@Command(name = "calibrate", description = "Checks the posterior method against true values and exact posteriors.")
final class CalibrateCommand implements Runnable {
    private static final int MOST_REPEATS = 10_000;
    private static final int MOST_SIMULATIONS = 1_000_000;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--models",
            split = ",",
            paramLabel = "NAME",
            description = "Models, as the table names them (default: all).")
    private List<TestModel> models = new ArrayList<>(KnownProblem.MODELS);

    @Option(names = "--rows", split = ",", paramLabel = "N", description = "Sizes of the data (default: 10,30,500).")
    private List<Integer> rows = new ArrayList<>(List.of(10, 30, 500));

    @Option(names = "--repeats", paramLabel = "N", description = "Fits per model and size (default: 10).")
    private int repeats = 10;

    @Option(names = "--budget", paramLabel = "N", description = "Simulations per fit (default: 2000).")
    private int budget = 2000;

    @Option(names = "--seed", paramLabel = "S", description = "The seed (default: 1).")
    private long seed = 1;

    @Mixin
    private WorkerOptions workerOptions;

    @Override
    public void run() {
        Arguments.requireCount("--repeats", repeats, MOST_REPEATS);
        Arguments.requireCount("--budget", budget, MOST_SIMULATIONS);
        if (rows.isEmpty() || rows.stream().anyMatch(size -> size < 2 || size > KnownProblem.MOST_ROWS)) {
            throw new InputException("--rows is " + rows + "; give numbers from 2 to " + KnownProblem.MOST_ROWS);
        }
        if (models.isEmpty() || !KnownProblem.MODELS.containsAll(models)) {
            throw new InputException(
                    "--models: choose from " + KnownProblem.MODELS.toString().toLowerCase(Locale.ROOT));
        }
        Calibration calibration = new Calibration(
                models.stream().distinct().toList(), rows.stream().distinct().toList(), repeats, budget, seed);
        String table;
        try (Workers workers = workerOptions.open();
                Progress progress = Progress.start(spec.commandLine().getErr(), "Fits", 0, calibration.size())) {
            table = calibration.run(workers, progress::step);
        }
        spec.commandLine().getOut().print(table);
    }
}
