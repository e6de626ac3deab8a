package org.krabc.bench.report;

import java.util.List;
import java.util.stream.IntStream;
import org.krabc.bench.compare.Trial;

/**
 * An error that the claims are about.
 *
 * @param name of the experiment, or of the range of them
 * @param experiments each trial number's error is averaged over these
 * @param words what a sentence calls the error
 */
record Measure(String name, List<String> experiments, String metric, String words, String unit) {
    static final Measure GAUSSIAN = new Measure("gaussian", List.of("gaussian"), "parameter_error", "error", "%");
    static final Measure AUTOCORRECTION = of("autocorrection", "parameter_error", "error");
    static final Measure BLOWFLY = of("blowfly", "parameter_error", "error");
    static final Measure STABLE = stable(2, 16);
    static final Measure PHI = of("mixture", "phi_error", "φ error");
    static final Measure MU = of("mixture", "mu_error", "μ error");
    static final Measure COUNT = of(Scores.PEDESTRIAN, "count_error", "count error");
    static final Measure TIME = of(Scores.PEDESTRIAN, "time_error", "time error");

    /** Those by which the paper ranks the methods. */
    static final List<Measure> RANKED = List.of(GAUSSIAN, BLOWFLY, STABLE, PHI, MU, COUNT, TIME);

    /** The second column of the paper's tables. */
    static Measure dataError(String experiment) {
        return of(experiment, Trial.LINEAR_ENERGY, "data error on " + experiment);
    }

    static Measure stable(int from, int to) {
        return new Measure(
                "stable-" + from + " to " + to,
                IntStream.rangeClosed(from, to).mapToObj(d -> "stable-" + d).toList(),
                "mse",
                "MSE over d = " + from + " to " + to,
                "");
    }

    String title() {
        return name.replaceFirst("-.*", "") + ": " + words + (unit.isEmpty() ? "" : ", " + unit);
    }

    /** The paper's number of trials. */
    int paperTrials() {
        return name.equals(Scores.PEDESTRIAN) ? 20 : 30;
    }

    private static Measure of(String experiment, String metric, String words) {
        return new Measure(experiment, List.of(experiment), metric, words, "");
    }
}
