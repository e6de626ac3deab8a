package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Run;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.method.Method;
import org.krabc.bench.trial.PaperReading;
import org.krabc.bench.tune.Tuning.Choice;
import org.krabc.io.store.Provenance;

/** Results whose errors a test chooses. */
final class MadeUp {
    static final int TRIALS = 20;
    static final List<String> METHODS = List.of(
            "kr-abc",
            "kr-abc-less",
            "kr-abc-auto",
            "k-abc",
            "k2-abc",
            "smc-abc-mean",
            "smc-abc-map",
            "abc-dc",
            "bo",
            "msm",
            "noisy-abc-mle",
            "mle");

    /** Stand for a trial that failed, and for one that has not run. */
    static final double FAILED = -1;

    static final double MISSING = -2;

    private MadeUp() {}

    /** The error of one trial, in every metric of its experiment. The data error is lowest for the method that the description names, and else for kr-abc. */
    interface Errors {
        double of(String experiment, String method, int trial);
    }

    static Results results(List<String> experiments, String description, Errors errors) {
        return results(experiments, description, List.of(), errors);
    }

    static Results results(List<String> experiments, String description, List<Choice> tuned, Errors errors) {
        return results(experiments, description, tuned, TRIALS, PaperReading.TUNED, errors);
    }

    static Results results(
            List<String> experiments,
            String description,
            List<Choice> tuned,
            int count,
            PaperReading reading,
            Errors errors) {
        List<Run.Plan> plans = new ArrayList<>();
        List<Trial> trials = new ArrayList<>();
        for (String name : experiments) {
            Run.Plan plan = new Run.Plan(
                    name,
                    description,
                    count,
                    100,
                    10,
                    Map.of("x", name.equals("autocorrection") ? 0.0 : 2.0),
                    metrics(name),
                    Map.of(),
                    tuned,
                    List.of(),
                    Map.of());
            plans.add(plan);
            for (String method : METHODS) {
                for (int number = 1; number <= count; number++) {
                    double error = errors.of(name, method, number);
                    if (error != MISSING) {
                        trials.add(trial(plan, method, number, error));
                    }
                }
            }
        }
        List<Run.Row> rows = METHODS.stream()
                .map(name -> new Run.Row(
                        name, "", name.equals("mle") ? Method.Origin.CONTROL : Method.Origin.PAPER, Map.of()))
                .toList();
        Run.Settings settings = new Run.Settings(1, false, false, experiments, METHODS, Map.of(), Map.of(), reading);
        return new Results(new Run(3, settings, Provenance.current(), List.of(), rows, plans), trials);
    }

    private static Trial trial(Run.Plan plan, String method, int number, double error) {
        Map<String, Double> metrics = new LinkedHashMap<>();
        plan.errors().forEach(metric -> metrics.put(metric, error));
        metrics.put(
                Trial.LINEAR_ENERGY,
                method.equals("kr-abc") ? 1.0 : plan.description().equals(method) ? 0.5 : 2.0);
        boolean failed = error == FAILED;
        return new Trial(
                plan.name(),
                method,
                number,
                number,
                failed ? Map.of() : Map.of("x", 3.0),
                failed ? Map.of() : metrics,
                failed ? plan.description() : "",
                List.of(),
                List.of(),
                List.of());
    }

    private static List<String> metrics(String experiment) {
        return switch (experiment) {
            case "gaussian", "autocorrection", "blowfly" -> List.of("parameter_error");
            case "mixture" -> List.of("phi_error", "mu_error");
            case "pedestrian" -> List.of("count_error", "time_error");
            default -> List.of("mse");
        };
    }
}
