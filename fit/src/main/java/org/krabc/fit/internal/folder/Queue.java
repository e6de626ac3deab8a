package org.krabc.fit.internal.folder;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.krabc.data.Inputs;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.io.store.WholeFile;
import org.krabc.simulation.Call;
import org.krabc.simulation.Workers;

/** Workers that make no call. A fit is replayed up to the first calls that its folder lacks, and stops there to ask for them. */
public final class Queue implements Workers {
    private static final int MOST_ROUNDS = 15;
    private static final String INPUTS = "inputs.csv";

    /** The fit cannot go on without these calls, which are numbered within their leg. */
    public static final class Waiting extends RuntimeException {
        private static final long serialVersionUID = 1;

        @SuppressWarnings("serial") // An immutable list, which is serialisable.
        private final List<Call> calls;

        private Waiting(List<Call> calls) {
            this.calls = calls;
        }
    }

    private final TableForm form;
    private final Inputs inputs;

    public Queue(TableForm form, Inputs inputs) {
        this.form = form;
        this.inputs = inputs;
    }

    @Override
    public <I, O> void run(List<I> calls, Job<I, O> job, BiConsumer<I, O> done) {
        if (!calls.isEmpty()) {
            throw new Waiting(calls.stream().map(Call.class::cast).toList());
        }
    }

    @Override
    public int mostRounds() {
        return MOST_ROUNDS;
    }

    @Override
    public void close() {}

    void note(Waiting waiting, Leg leg, RunFolder folder) {
        Stream<StoredCall> added = waiting.calls.stream()
                .map(call -> StoredCall.made(
                        leg.first() + call.index(),
                        LegJournal.seedOf(call),
                        call.theta().values(),
                        "",
                        null,
                        leg));
        folder.ask(new Asked(
                StoredRun.FORMAT,
                form,
                Stream.concat(folder.run().asked.stream().flatMap(all -> all.calls().stream()), added)
                        .toList(),
                folder.run().asked.map(Asked::cut).orElse(List.of())));
        if (!inputs.isEmpty()) {
            WholeFile.write(folder.run().path.resolve(INPUTS), RequestFormat.csv(inputs));
        }
    }
}
