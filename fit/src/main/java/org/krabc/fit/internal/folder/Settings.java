package org.krabc.fit.internal.folder;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.krabc.fit.internal.problem.Observed;
import org.krabc.fit.internal.problem.Parameters;
import org.krabc.fit.internal.problem.SimulatorPlan;
import org.krabc.io.store.Json;

/** What a fit was asked to do. A run is continued only while none of it changes, but for a greater budget. */
public record Settings(
        String method,
        int budget,
        long seed,
        String observedData,
        Definition problem,
        Map<String, String> simulatorScript) {

    /** What the problem file says, whatever its layout. */
    public record Definition(String simulator, Map<String, String> parameters, List<String> parameterOrder) {}

    public static Settings of(
            Observed observed, Parameters parameters, SimulatorPlan simulator, String method, int budget, long seed) {
        return new Settings(
                method,
                budget,
                seed,
                observed.fingerprint(),
                new Definition(simulator.definition(), parameters.definitions(), parameters.names()),
                simulator.checksums());
    }

    Settings withBudget(int other) {
        return new Settings(method, other, seed, observedData, problem, simulatorScript);
    }

    /** These settings with one more definition, such as that of the user's summaries. No parameter's name can be its key. */
    public Settings with(String key, String definition) {
        Map<String, String> all = new LinkedHashMap<>(problem.parameters());
        all.put(key, definition);
        return new Settings(
                method,
                budget,
                seed,
                observedData,
                new Definition(problem.simulator(), all, problem.parameterOrder()),
                simulatorScript);
    }

    /** The simulator's definition, but for how long it may take. */
    public String simulatorItself() {
        return problem.simulator().replaceAll(", timeout \\S+ s", "");
    }

    /** Eight characters that tell these settings from others. */
    String tag() {
        return UUID.nameUUIDFromBytes(Json.line(this).getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 8);
    }
}
