package org.krabc.bench.tune;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.method.Method;
import org.krabc.bench.method.Method.Setting;
import org.krabc.bench.trial.PaperReading;

/** The settings that are searched for a method, under a reading and on an experiment. */
final class Grids {
    private static final List<Double> PAPER_BANDWIDTHS =
            IntStream.rangeClosed(-4, 4).mapToObj(power -> Math.pow(2, power)).toList();
    private static final List<Double> PAPER_DECADES = List.of(1e-4, 1e-3, 1e-2, 1e-1, 1.0);

    /** The paper gives none for the stable law, so there it is searched. */
    private static final Map<String, Double> PAPER_ALPHAS =
            Map.of("gaussian", 0.3, "blowfly", 0.3, "mixture", 0.2, "pedestrian", 0.2);

    private Grids() {}

    static List<Setting> of(PaperReading reading, Experiment experiment, Method method) {
        boolean limited = experiment.space().parameters().stream()
                .allMatch(each -> each.isSimplex() || Double.isFinite(each.max() - each.min()));
        return method.settings().stream()
                .map(setting -> reading == PaperReading.PAPER ? asInPaper(setting, experiment) : setting)
                .map(setting ->
                        reading.isBlind() && isMedianHeuristic(setting, experiment) ? fixed(setting, 1) : setting)
                // The box stands in for limits that are missing.
                .map(setting -> limited && setting.name().equals("box") ? fixed(setting, setting.start()) : setting)
                .toList();
    }

    /** The paper's demonstration states its bandwidths: the medians themselves. */
    private static boolean isMedianHeuristic(Setting setting, Experiment experiment) {
        return experiment.name().equals("autocorrection") && setting.name().endsWith("_bandwidth");
    }

    /** A setting of which the paper says nothing keeps our grid. */
    private static Setting asInPaper(Setting ours, Experiment experiment) {
        return switch (ours.name()) {
            case "bandwidth", "parameter_bandwidth", "data_bandwidth" ->
                new Setting(ours.name(), PAPER_BANDWIDTHS, ours.start());
            case "delta" -> new Setting(ours.name(), PAPER_DECADES, ours.start());
            case "epsilon" -> new Setting(ours.name(), PAPER_DECADES, 1e-2);
            case "alpha" ->
                Optional.ofNullable(PAPER_ALPHAS.get(experiment.name()))
                        .map(alpha -> fixed(ours, alpha))
                        .orElse(ours);
            case "median_start" -> fixed(ours, 1);
            default -> ours;
        };
    }

    private static Setting fixed(Setting setting, double value) {
        return new Setting(setting.name(), List.of(value), value);
    }
}
