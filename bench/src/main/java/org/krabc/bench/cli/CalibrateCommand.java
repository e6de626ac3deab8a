package org.krabc.bench.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.krabc.InputException;
import org.krabc.bench.calibration.Calibration;
import org.krabc.bench.testbed.KnownProblem;
import org.krabc.bench.testbed.TestModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code krabc calibrate}. */
@Command(name = "calibrate", description = "Checks the posterior method against true values and exact posteriors.")
final class CalibrateCommand implements Runnable {

    @Option(
            names = "--models",
            split = ",",
            paramLabel = "NAME",
            description = "Models, as the table names them (default: all).")
    private List<TestModel> models = new ArrayList<>(KnownProblem.MODELS);

    @Option(names = "--rows", split = ",", paramLabel = "N", description = "Sizes of the data (default: 10,30,500).")
    private List<Integer> rows = new ArrayList<>(List.of(10, 30, 500));

    @Mixin
    private RepeatOptions options;

    @Override
    public void run() {
        if (rows.isEmpty() || rows.stream().anyMatch(size -> size < 2 || size > KnownProblem.MOST_ROWS)) {
            throw new InputException("--rows is " + rows + "; give numbers from 2 to " + KnownProblem.MOST_ROWS);
        }
        if (models.isEmpty() || !KnownProblem.MODELS.containsAll(models)) {
            throw new InputException(
                    "--models: choose from " + KnownProblem.MODELS.toString().toLowerCase(Locale.ROOT));
        }
        Calibration calibration = new Calibration(
                models.stream().distinct().toList(),
                rows.stream().distinct().toList(),
                options.repeats(),
                options.budget(),
                options.seed());
        options.print(calibration.size(), calibration::run);
    }
}
