package org.krabc.models.external;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.simulation.Call;
import org.krabc.simulation.Seeds;
import org.krabc.space.Theta;

/**
 * A program that stays alive, reading a line of JSON for each simulation and answering with one. There is a process for
 * each call under way, and one that fails a call is replaced.
 */
public record WorkerSimulator(Program program, Contract contract) implements ExternalSimulator {
    private static final Pool<Key, Worker> IDLE = new Pool<>();
    /** Those that have been seen to print other text, pause, and then answer. */
    private static final Set<Key> TALKATIVE = ConcurrentHashMap.newKeySet();

    private record Key(List<String> arguments, Path folder) {}

    @Override
    public Data simulate(Theta theta, UniformRandomProvider random) {
        return ask(request(theta, random)).reading().data();
    }

    @Override
    public Exchange show(Theta theta, Inputs inputs, UniformRandomProvider random) {
        String request = request(theta, random);
        Worker.Answer answer = ask(request);
        return new Exchange(
                request,
                Child.printable(answer.line()),
                answer.reading().account().get(),
                answer.reading().data());
    }

    @Override
    public Optional<String> repeat(Call call) {
        String request = request(call.theta(), Seeds.generator(call.seed()));
        return Optional.of(
                Program.quote(List.of("printf", "%s\\n", request)) + " | " + Program.quote(program.arguments()));
    }

    @Override
    public void close() {
        List<Worker> workers = IDLE.takeAll(key());
        workers.forEach(Worker::dismiss);
        workers.forEach(Worker::end);
    }

    private Worker.Answer ask(String request) {
        Worker worker = readyWorker();
        Worker.Answer answer = worker.ask(request, contract, program.timeout(), !TALKATIVE.contains(key()));
        if (worker.wasDismissed()) {
            TALKATIVE.add(key());
        }
        IDLE.giveBack(key(), worker);
        return answer;
    }

    private Key key() {
        return new Key(program.arguments(), program.folder().local());
    }

    private Worker readyWorker() {
        for (Optional<Worker> idle = IDLE.take(key()); idle.isPresent(); idle = IDLE.take(key())) {
            if (idle.get().isReady(contract)) {
                return idle.get();
            }
            idle.get().end();
        }
        return new Worker(program);
    }

    private String request(Theta theta, UniformRandomProvider random) {
        return contract.briefing()
                .request(
                        theta,
                        Contract.seed(random),
                        contract.rows(),
                        contract.target().inputs());
    }
}
