package org.krabc.bench.compare;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.krabc.Caveat;
import org.krabc.io.store.Provenance;

/**
 * A line of {@code trials.jsonl}: one method's result on one data set. Empty parts are left out of the file.
 *
 * @param trial counted from 1
 * @param seed the same for all methods of a trial; its data and its fits derive theirs from it
 * @param estimate the values by label
 * @param failure why there is no estimate; empty if there is one
 * @param curve pairs of simulations spent and the headline error then
 * @param iterations kept for KR-ABC on a single parameter
 * @param kinds of the warnings; none before format 3
 * @param data a checksum of the observed data; empty before format 3
 * @param processor where it ran; if empty, where the run began
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Trial(
        String experiment,
        String method,
        int trial,
        long seed,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Double> estimate,
        @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Double> metrics,
        @JsonSetter(nulls = Nulls.AS_EMPTY) String failure,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<String> warnings,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<double[]> curve,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Step> iterations,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Caveat.Kind> kinds,
        @JsonSetter(nulls = Nulls.AS_EMPTY) String data,
        @JsonSetter(nulls = Nulls.AS_EMPTY) String processor)
        implements Serializable {

    /** The discrepancy between the observed data and one simulation at the estimate. */
    public static final String DATA_ERROR = "data_error";

    /** The paper's data error: the linear-time energy distance from that simulation, or 0 if its estimate is negative. */
    public static final String LINEAR_ENERGY = "linear_energy";

    /** The CPU time of the thread that ran the fit, simulations included, and of an outside method's program. */
    public static final String CPU_SECONDS = "cpu_seconds";

    /** The share of a fit's intervals that hold the truth. The paper's experiments have it for outside methods only. */
    public static final String COVERAGE = "coverage";

    /** 1 if a fit of a problem file gave a warning, and else 0. */
    public static final String WARNED = "warned";

    /** The simulations that the fit spent. */
    public static final String SIMULATIONS = "simulations";

    /**
     * One iteration of KR-ABC.
     *
     * @param points where it simulated; kept for the first trial only
     */
    public record Step(double weightSum, double error, double[] points) implements Serializable {}

    /** Checks the shape of the curve. */
    public Trial {
        if (curve.stream().anyMatch(point -> point.length != 2)) {
            throw new IllegalArgumentException("a point of a curve has two numbers");
        }
    }

    /** A trial that notes no kinds, data or processor. */
    public Trial(
            String experiment,
            String method,
            int trial,
            long seed,
            Map<String, Double> estimate,
            Map<String, Double> metrics,
            String failure,
            List<String> warnings,
            List<double[]> curve,
            List<Step> iterations) {
        this(
                experiment,
                method,
                trial,
                seed,
                estimate,
                metrics,
                failure,
                warnings,
                curve,
                iterations,
                List.of(),
                "",
                "");
    }

    /** This trial in a row of this name. Unless it says where it ran, that was here. */
    Trial as(String row, Provenance here) {
        return new Trial(
                experiment,
                row,
                trial,
                seed,
                estimate,
                metrics,
                failure,
                warnings,
                curve,
                iterations,
                kinds,
                data,
                processor.isEmpty() ? here.processor() : processor);
    }

    /** Whether the method gave no estimate. */
    public boolean failed() {
        return !failure.isEmpty();
    }

    /** Which trial this is, in words. No two trials of a run have the same. */
    public String title() {
        return title(experiment, method, trial);
    }

    static String title(String experiment, String method, int trial) {
        return "trial " + trial + " of " + method + " on " + experiment;
    }
}
