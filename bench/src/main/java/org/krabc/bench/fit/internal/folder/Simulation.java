package org.krabc.bench.fit.internal.folder;

import java.nio.ByteBuffer;
import java.util.List;
import org.krabc.models.external.Contract;
import org.krabc.simulation.Call;
import org.krabc.simulation.Outcome;
import org.krabc.simulation.Seeds;

/**
 * A finished call, as one line of the journal.
 *
 * @param seed what a command or worker is given
 * @param parameters in the order of the space's labels
 * @param failure empty if the call succeeded
 * @param features big-endian doubles, which JSON holds in Base64 at half the size of their digits
 * @param sketch see {@link Sketch}; empty for a call whose output is not kept
 */
public record Simulation(int index, int seed, double[] parameters, String failure, byte[] features, float[][] sketch) {
    private static final int LONGEST_LINE = 240;

    public static Simulation of(Call call, Outcome outcome, float[][] sketch) {
        ByteBuffer features = ByteBuffer.allocate(Double.BYTES * outcome.features().length);
        features.asDoubleBuffer().put(outcome.features());
        return new Simulation(
                call.index(), seedOf(call), call.theta().values(), outcome.failure(), features.array(), sketch);
    }

    public static int seedOf(Call call) {
        return Contract.seed(Seeds.generator(call.seed()));
    }

    /** A failure on one line: what happened, and the last that the simulator said. */
    public static String gist(String failure) {
        List<String> lines = failure.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.equals("Execution halted") && !line.startsWith("at "))
                .map(line -> line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line)
                .toList();
        return lines.size() < 2 ? String.join("", lines) : lines.get(0) + " (" + lines.get(lines.size() - 1) + ")";
    }

    public boolean succeeded() {
        return failure.isEmpty();
    }

    public Outcome outcome() {
        double[] values = new double[features.length / Double.BYTES];
        ByteBuffer.wrap(features).asDoubleBuffer().get(values);
        return new Outcome(values, failure);
    }

    public Simulation withoutFeatures() {
        return new Simulation(index, seed, parameters, failure, new byte[0], sketch);
    }
}
