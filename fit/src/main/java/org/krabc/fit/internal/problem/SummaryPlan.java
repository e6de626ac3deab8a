package org.krabc.fit.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.krabc.data.Data;
import org.krabc.io.program.Program;
import org.krabc.io.program.SummaryWorker;
import org.krabc.simulation.SimulationException;

/** The [summaries] section. */
public final class SummaryPlan {
    /** Its key among the definitions. No parameter's name can hold a bracket. */
    public static final String KEY = "[summaries]";

    private final Section section;
    private final Program program;
    private final Data observed;
    private final CodeChecksums scripts;
    private double[] ofData = {};

    private SummaryPlan(Section section, Data observed) {
        section.allowOnly("worker", "timeout", "watch");
        if (!section.has("worker")) {
            throw section.error("[summaries] names no program; add worker = [\"python3\", \"stats.py\"]");
        }
        this.section = section;
        this.observed = observed;
        scripts = new CodeChecksums(section.folder());
        SimulatorPlan.existing(section, "watch").forEach(path -> scripts.addAll(path, ""));
        List<String> arguments = SimulatorPlan.arguments(section, "worker");
        program =
                new Program(arguments, scripts.addCommand(arguments), section::folder, SimulatorPlan.timeout(section));
    }

    public static Optional<SummaryPlan> read(Section top, Data observed) {
        return top.has("summaries")
                ? Optional.of(new SummaryPlan(top.section("summaries", "[summaries]"), observed))
                : Optional.empty();
    }

    /** It runs on this machine, wherever the simulations do. */
    public SummaryWorker start() {
        return new SummaryWorker(program, observed);
    }

    /** The summaries of the observed data, from one call of the program. */
    public synchronized double[] ofData() {
        if (ofData.length == 0) {
            try (SummaryWorker worker = start()) {
                double[] values = worker.of(observed);
                if (values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
                    throw section.error(
                            "worker",
                            "the summaries of the observed data are "
                                    + StringUtils.abbreviate(Arrays.toString(values), 80)
                                    + "; give a list of finite numbers");
                }
                ofData = values;
            } catch (SimulationException e) {
                throw section.error("worker", "for the observed data, " + e.getMessage());
            }
        }
        return ofData;
    }

    /** Changes with the program's code, and with what it makes of the data. */
    public String definition() {
        String values = Arrays.stream(ofData())
                .mapToObj(value -> String.format(Locale.ROOT, "%.9e", value))
                .collect(Collectors.joining());
        return ofData().length + " numbers" + Observed.checksum(values + scripts.checksums());
    }
}
