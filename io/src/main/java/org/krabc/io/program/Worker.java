package org.krabc.io.program;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.krabc.io.program.protocol.Envelope;
import org.krabc.io.program.protocol.JsonAnswer;
import org.krabc.io.program.protocol.Mismatch;
import org.krabc.io.program.protocol.Reading;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.io.program.protocol.Target;
import org.krabc.simulation.CallFailedException;
import org.krabc.simulation.FailureKind;
import org.krabc.simulation.SimulationException;

/**
 * One live process that answers a line with a line. Lines that are no answer, such as a banner, are passed over. After
 * any exception it is of no further use.
 */
final class Worker {
    private static final Duration FAREWELL = Duration.ofMillis(500);
    private static final Duration PAUSE = Duration.ofMillis(200);

    private static final Duration GLANCE = Duration.ofMillis(10);

    /** How long a worker that does not exit at the end of its input is heard out. */
    private static final Duration HEARING = Duration.ofSeconds(5);

    /** A line that looks like an answer, with its reading or else its fault. */
    record Answer(String line, @Nullable Reading reading, String fault, boolean hasId) {
        Reading read() {
            if (reading == null) {
                throw new CallFailure(fault);
            }
            return reading;
        }
    }

    private final LineProcess process;
    private final ChildProcess child;

    private final WorkerTraits traits;
    private final Set<Double> ids = new HashSet<>();

    private Optional<Answer> second = Optional.empty();
    private Target target;
    private int id;
    private boolean dismissed;

    Worker(Program program, Target target, WorkerTraits traits) {
        process = new LineProcess(program, program.arguments());
        child = process.child();
        this.target = target;
        this.traits = traits;
    }

    /** Whether it is alive, with nothing said that would be taken for the next answer. */
    boolean isReady() {
        try {
            if (dismissed) {
                return false;
            }
            Optional<Answer> surplus = process.next(this::asAnswer, false);
            surplus.ifPresent(this::refuse);
            return surplus.isEmpty() && !process.isWithinLine() && !child.exitsWithin(Duration.ZERO);
        } catch (CallFailure unfit) {
            return false;
        } catch (SimulationException twice) {
            child.close();
            throw twice;
        }
    }

    Answer ask(RequestFormat.Request request, CallContract contract, Duration timeout) {

        target = contract.target();
        id = request.id();
        ids.add((double) id);

        try {
            Answer first = await(process.ask(request.line(), contract.mostOutputBytes(), this::asAnswer), timeout)
                    .orElseThrow(() -> new CallFailure(FailureKind.ERROR, whyNoAnswer()));
            traits.printsBeforeAnswering |= dismissed;
            Answer answer = first.hasId() || (first.reading() != null && isAlone()) ? first : hearOut(first, timeout);
            traits.repeatsIds |= answer.hasId();
            answer.read();
            return answer;
        } catch (TimeoutException e) {
            throw child.failure(
                    FailureKind.TIMEOUT,
                    CallFailure.timedOut(timeout) + " (an answer must end in a newline and be flushed)"
                            + (process.passedOver().isEmpty() ? "" : "; " + notAnAnswer()));

        } catch (CallFailure failure) {
            throw child.failure(
                    CallFailedException.kindOf(failure), ChildProcess.printable(String.valueOf(failure.getMessage())));
        } catch (RuntimeException | Error e) {
            child.close();
            throw e;
        }
    }

    /** The end of its input is a worker's sign to tidy up and exit. */
    void dismiss() {
        dismissed = true;
        child.closeInput();
    }

    /** Ends it. If it still had an answer to give, that is noted as a fault in its traits. */
    void end() {
        try (child) {
            if (child.closeInput() && !Thread.currentThread().isInterrupted()) {
                child.exitsWithin(FAREWELL);
                process.next(this::asAnswer, false).ifPresent(this::refuse);
            }
        } catch (CallFailure | SimulationException noted) {
            // Only a surplus answer matters here, and the traits have recorded that.
        }
    }

    /**
     * Whether no more follows at once, as it would a line for debugging. Once a program has passed this, a second answer is
     * left to be found when it comes.
     */
    private boolean isAlone() {
        for (long left = PAUSE.dividedBy(GLANCE); left > 0 && !traits.answersOnce; left--) {
            boolean exited = child.exitsWithin(GLANCE);
            second = process.next(this::asAnswer, false);
            if (second.isPresent()) {
                return false;
            }
            left = exited ? 0 : left;
        }
        traits.answersOnce = true;
        return true;
    }

    /** Reads on to an answer with its id. Without one, the first stands if it is the only one. */
    private Answer hearOut(Answer first, Duration timeout) {
        List<Answer> later = new CopyOnWriteArrayList<>(second.stream().toList());
        second = Optional.empty();
        if (later.stream().noneMatch(Answer::hasId)) {
            dismiss();
            Future<Boolean> rest = Background.start(() -> {
                for (Optional<Answer> next = process.next(this::asAnswer, true);
                        next.isPresent();
                        next = process.next(this::asAnswer, true)) {
                    later.add(next.get());
                }
                return true;
            });
            try {
                Background.await(rest, Collections.min(List.of(HEARING, timeout)));
            } catch (TimeoutException | CallFailure neverEnds) {
                rest.cancel(true);
            }
        }
        return later.stream().filter(Answer::hasId).findFirst().orElseGet(() -> {
            later.forEach(this::refuse);
            return first;
        });
    }

    private void refuse(Answer surplus) {
        traits.repeatsIds |= surplus.hasId();
        if (surplus.reading() != null) {
            throw traits.answeredTwice(surplus.line());
        }
    }

    /**
     * Other text and then a pause may be all that comes. Its input is then closed: a worker that is busy still answers,
     * and one that waits for the next request exits, which saves waiting for the timeout.
     */
    private Optional<Answer> await(Future<Optional<Answer>> answer, Duration timeout) throws TimeoutException {
        long start = System.nanoTime();
        Duration left = timeout;
        while (!traits.printsBeforeAnswering && !dismissed && left.compareTo(PAUSE) > 0) {
            try {
                return Background.await(answer, PAUSE);
            } catch (TimeoutException paused) {
                if (!process.passedOver().isEmpty()) {
                    dismiss();
                }
                left = timeout.minusNanos(System.nanoTime() - start);
            }
        }
        return Background.await(answer, left);
    }

    private String whyNoAnswer() {
        boolean exited = child.exitsWithin(ChildProcess.LAST_WORDS);
        if (process.passedOver().isEmpty()) {
            return exited ? child.describeExit() + " and gave no output" : "it closed its output without an answer";
        }
        return exited && child.status() != 0 ? child.describeExit() + "; " + notAnAnswer() : notAnAnswer();
    }

    private String notAnAnswer() {
        return "it answered " + ChildProcess.excerpt(process.passedOver().getBytes(StandardCharsets.UTF_8))
                + ", which is not a JSON array of numbers or of rows";
    }

    private Optional<Answer> asAnswer(String line) {
        Optional<Envelope> envelope = Envelope.of(line).filter(found -> ids.contains(found.id()));
        if (envelope.isPresent() && envelope.get().id() != id) {
            traits.repeatsIds = true;
            throw traits.answeredTwice(line);
        }
        if (envelope.isEmpty() && traits.repeatsIds) {
            return Optional.empty();
        }
        try {
            return JsonAnswer.read(envelope.map(Envelope::output).orElse(line), target)
                    .map(reading -> new Answer(line, reading, "", envelope.isPresent()));
        } catch (Mismatch fault) {
            return Optional.of(new Answer(line, null, String.valueOf(fault.getMessage()), envelope.isPresent()));
        }
    }
}
