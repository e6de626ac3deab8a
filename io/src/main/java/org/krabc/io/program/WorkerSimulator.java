package org.krabc.io.program;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.simulation.Call;
import org.krabc.simulation.Seeds;
import org.krabc.space.Theta;

/**
 * A program that stays alive, reading a line of JSON for each simulation and answering with one. There is a process for
 * each call under way, and one that fails a call is replaced.
 */
public record WorkerSimulator(Program program, CallContract contract) implements ExternalSimulator {
    private static final Pool<Key, Worker> IDLE = new Pool<>();
    private static final Map<Key, WorkerTraits> TRAITS = new ConcurrentHashMap<>();

    private record Key(List<String> arguments, Path folder) {}

    @Override
    public Data simulate(Theta theta, UniformRandomProvider random) {
        return ask(request(theta, random)).read().data();
    }

    @Override
    public Exchange show(Theta theta, Inputs inputs, UniformRandomProvider random) {
        RequestFormat.Request request = request(theta, random);
        Worker.Answer answer = ask(request);
        return new Exchange(
                request.line(),
                ChildProcess.printable(answer.line()),
                answer.read().account().get(),
                answer.read().data());
    }

    @Override
    public Optional<String> repeat(Call call) {
        String request = request(call.theta(), Seeds.generator(call.seed())).line();
        return Optional.of(
                Program.quote(List.of("printf", "%s\\n", request)) + " | " + Program.quote(program.arguments()));
    }

    @Override
    public Optional<String> finish() {
        List<Worker> workers = IDLE.takeAll(key());
        workers.forEach(Worker::dismiss);
        workers.forEach(Worker::end);
        Optional<String> fault = Optional.of(traits().fault).filter(text -> !text.isEmpty());
        traits().fault = "";
        return fault;
    }

    @Override
    public boolean identifiesAnswers() {
        return traits().repeatsIds;
    }

    @Override
    public void close() {
        finish();
        TRAITS.remove(key());
    }

    private Worker.Answer ask(RequestFormat.Request request) {
        return CallFailure.againIfStopped(() -> {
            Worker worker = readyWorker();
            Worker.Answer answer = worker.ask(request, contract, program.timeout());
            IDLE.giveBack(key(), worker);
            return answer;
        });
    }

    private WorkerTraits traits() {
        return TRAITS.computeIfAbsent(key(), unused -> new WorkerTraits());
    }

    private Key key() {
        return new Key(program.arguments(), program.folder().local());
    }

    private Worker readyWorker() {
        for (Optional<Worker> idle = IDLE.take(key()); idle.isPresent(); idle = IDLE.take(key())) {
            if (idle.get().isReady()) {
                return idle.get();
            }
            idle.get().end();
        }
        return new Worker(program, contract.target(), traits());
    }

    private RequestFormat.Request request(Theta theta, UniformRandomProvider random) {
        return contract.format()
                .request(
                        theta,
                        CallContract.seed(random),
                        contract.rows(),
                        contract.target().inputs());
    }
}
