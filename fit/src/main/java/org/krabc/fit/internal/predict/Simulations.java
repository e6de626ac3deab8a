package org.krabc.fit.internal.predict;

import java.io.PrintWriter;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.fit.internal.ExtraCall;
import org.krabc.fit.internal.console.Progress;
import org.krabc.fit.internal.folder.PredictionFolder;
import org.krabc.io.program.ExternalSimulator;
import org.krabc.io.program.protocol.Target;
import org.krabc.simulation.Call;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;

/** Makes the calls of a prediction that its folder lacks. One that fails is not stored, so that the same command tries it again. */
public final class Simulations {
    /** If so many fail before any succeeds, the rest would too. */
    private static final int OPENING = 24;

    private final Simulator simulator;
    private final Target target;
    private final PredictionFolder folder;
    private final NavigableMap<Integer, String> failures = new ConcurrentSkipListMap<>();

    public Simulations(Simulator simulator, Target target, PredictionFolder folder) {
        this.simulator = simulator;
        this.target = target;
        this.folder = folder;
    }

    /** Gives a caveat if some failed, and throws a {@link SimulationException} if all do. */
    public Optional<Caveat> make(List<Call> calls, Workers workers, PrintWriter err) {
        List<Call> missing =
                calls.stream().filter(call -> !folder.has(call.index())).toList();
        int opening = missing.size() < calls.size() ? 0 : Math.min(OPENING, missing.size());
        try (Progress progress = Progress.start(err, "predict", calls.size() - missing.size(), calls.size())) {
            run(missing.subList(0, opening), workers, progress);
            if (opening > 0 && failures.size() == opening) {
                throw new SimulationException("the simulator failed in each of its first " + opening + " calls. "
                        + firstFailure(calls) + "\nIt must give the rows that it is asked for, which are "
                        + target.rows() + " here.");
            }
            run(missing.subList(opening, missing.size()), workers, progress);
        } catch (SimulationException e) {
            refuseMistakenOutputs();
            throw e;
        }
        refuseMistakenOutputs();
        return failures.isEmpty()
                ? Optional.empty()
                : Optional.of(new Caveat(
                        Caveat.Kind.FAILURES,
                        failures.size() + " of the prediction's " + calls.size()
                                + " simulations failed, and the bands are those of the others. "
                                + firstFailure(calls)));
    }

    private void refuseMistakenOutputs() {
        Optional<String> fault = simulator instanceof ExternalSimulator external ? external.finish() : Optional.empty();
        if (fault.isPresent()) {
            folder.forgetAll();
            throw new SimulationException(fault.get());
        }
    }

    private void run(List<Call> calls, Workers workers, Progress progress) {
        workers.run(calls, ExtraCall.job(simulator, target.inputs()), (call, made) -> {
            Data output = made.output();
            String fault = output == null ? made.failure() : faultOf(output);
            if (output != null && fault.isEmpty()) {
                folder.add(
                        call.index(),
                        output.rows() == 0
                                ? Data.ofColumns(
                                        target.kind(),
                                        new double[target.columns().size()][0])
                                : output);
            } else {
                failures.put(call.index(), fault);
            }
            progress.step();
        });
    }

    private String faultOf(Data output) {
        if (target.rowsVary() && output.rows() == 0) {
            return "";
        }
        if (output.columns() != target.columns().size() || (output.rows() != target.rows() && !target.rowsVary())) {
            return "it gave " + output.rows() + " rows of " + output.columns() + " columns";
        }
        boolean finite = IntStream.range(0, output.columns())
                .allMatch(j -> IntStream.range(0, output.rows())
                        .allMatch(row -> Double.isFinite(output.get(row, j))
                                || target.columns().get(j).missing().get(row)));
        return finite ? "" : "it gave NaN or an infinite value";
    }

    private String firstFailure(List<Call> calls) {
        return "At " + calls.get(failures.firstKey()).theta() + ": "
                + failures.firstEntry().getValue();
    }
}
