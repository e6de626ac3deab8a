package org.krabc.models.external;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.krabc.models.external.internal.Briefing;
import org.krabc.models.external.internal.Envelope;
import org.krabc.models.external.internal.JsonAnswer;
import org.krabc.models.external.internal.Mismatch;
import org.krabc.models.external.internal.Reading;
import org.krabc.models.external.internal.Target;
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

    private final Child child;
    private final OutputLines lines;
    private final Manners manners;
    private final Set<Double> ids = new HashSet<>();
    private volatile String passedOver = "";
    private Optional<Answer> second = Optional.empty();
    private Target target;
    private int id;
    private boolean dismissed;

    Worker(Program program, Target target, Manners manners) {
        // Python holds back what it prints to a pipe, and a forgotten flush would look like a hang.
        child = new Child(program, program.arguments(), program.folder().local(), Map.of("PYTHONUNBUFFERED", "1"));
        lines = new OutputLines(child.output());
        this.target = target;
        this.manners = manners;
    }

    /** Whether it is alive, with nothing said that would be taken for the next answer. */
    boolean isReady() {
        try {
            if (dismissed) {
                return false;
            }
            Optional<Answer> surplus = nextAnswer(false);
            surplus.ifPresent(this::refuse);
            return surplus.isEmpty() && !lines.isWithinLine() && !child.exitsWithin(Duration.ZERO);
        } catch (IOException | CallFailure unfit) {
            return false;
        } catch (SimulationException twice) {
            child.close();
            throw twice;
        }
    }

    Answer ask(Briefing.Request request, Contract contract, Duration timeout) {
        child.forgetErrors();
        passedOver = "";
        target = contract.target();
        id = request.id();
        ids.add((double) id);
        lines.allow(contract.mostOutputBytes());
        try {
            Answer first = await(Background.start(() -> exchange(request.line())), timeout)
                    .orElseThrow(() -> new CallFailure(FailureKind.ERROR, whyNoAnswer()));
            manners.talkative |= dismissed;
            Answer answer = first.hasId() || (first.reading() != null && isAlone()) ? first : hearOut(first, timeout);
            manners.repeatsIds |= answer.hasId();
            answer.read();
            return answer;
        } catch (TimeoutException e) {
            throw child.failure(
                    FailureKind.TIMEOUT,
                    CallFailure.timedOut(timeout) + " (an answer must end in a newline and be flushed)"
                            + (passedOver.isEmpty() ? "" : "; " + notAnAnswer()));
        } catch (IOException gone) {
            throw child.failure(FailureKind.ERROR, whyNoAnswer());
        } catch (CallFailure failure) {
            throw child.failure(
                    CallFailedException.kindOf(failure), Child.printable(String.valueOf(failure.getMessage())));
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

    /** Ends it. An answer that it still had to give is a fault of its manners. */
    void end() {
        try (child) {
            if (child.closeInput() && !Thread.currentThread().isInterrupted()) {
                child.exitsWithin(FAREWELL);
                nextAnswer(false).ifPresent(this::refuse);
            }
        } catch (IOException | CallFailure | SimulationException noted) {
            // Its last words matter only if they are an answer, which the manners now tell.
        }
    }

    /**
     * Whether no more follows at once, as it would a line for debugging. Once a program has passed this, a second answer is
     * left to be found when it comes.
     */
    private boolean isAlone() throws IOException {
        for (long left = PAUSE.dividedBy(GLANCE); left > 0 && !manners.answersOnce; left--) {
            boolean exited = child.exitsWithin(GLANCE);
            second = nextAnswer(false);
            if (second.isPresent()) {
                return false;
            }
            left = exited ? 0 : left;
        }
        manners.answersOnce = true;
        return true;
    }

    /** Reads on to an answer with its id. Without one, the first stands if it is the only one. */
    private Answer hearOut(Answer first, Duration timeout) {
        List<Answer> later = new CopyOnWriteArrayList<>(second.stream().toList());
        second = Optional.empty();
        if (later.stream().noneMatch(Answer::hasId)) {
            dismiss();
            Future<Boolean> rest = Background.start(() -> {
                for (Optional<Answer> next = nextAnswer(true); next.isPresent(); next = nextAnswer(true)) {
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
        manners.repeatsIds |= surplus.hasId();
        if (surplus.reading() != null) {
            throw manners.answeredTwice(surplus.line());
        }
    }

    /**
     * Other text and then a pause may be all that comes. Its input is then closed: a worker that is busy still answers,
     * and one that waits for the next request exits, which saves waiting for the timeout.
     */
    private Optional<Answer> await(Future<Optional<Answer>> answer, Duration timeout) throws TimeoutException {
        long start = System.nanoTime();
        Duration left = timeout;
        while (!manners.talkative && !dismissed && left.compareTo(PAUSE) > 0) {
            try {
                return Background.await(answer, PAUSE);
            } catch (TimeoutException paused) {
                if (!passedOver.isEmpty()) {
                    dismiss();
                }
                left = timeout.minusNanos(System.nanoTime() - start);
            }
        }
        return Background.await(answer, left);
    }

    private String whyNoAnswer() {
        boolean exited = child.exitsWithin(Child.LAST_WORDS);
        if (passedOver.isEmpty()) {
            return exited ? child.describeExit() + " and gave no output" : "it closed its output without an answer";
        }
        return exited && child.status() != 0 ? child.describeExit() + "; " + notAnAnswer() : notAnAnswer();
    }

    private String notAnAnswer() {
        return "it answered " + Child.excerpt(passedOver.getBytes(StandardCharsets.UTF_8))
                + ", which is not a JSON array of numbers or of rows";
    }

    /** Empty if the worker has gone. */
    private Optional<Answer> exchange(String request) {
        try {
            child.input().write((request + "\n").getBytes(StandardCharsets.UTF_8));
            child.input().flush();
            return nextAnswer(true);
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    private Optional<Answer> nextAnswer(boolean wait) throws IOException {
        for (Optional<String> line = lines.next(wait); line.isPresent(); line = lines.next(wait)) {
            Optional<Answer> answer = asAnswer(line.get());
            if (answer.isPresent()) {
                return answer;
            }
            passedOver = line.get().isEmpty() ? passedOver : line.get();
        }
        return Optional.empty();
    }

    private Optional<Answer> asAnswer(String line) {
        Optional<Envelope> envelope = Envelope.of(line).filter(found -> ids.contains(found.id()));
        if (envelope.isPresent() && envelope.get().id() != id) {
            manners.repeatsIds = true;
            throw manners.answeredTwice(line);
        }
        if (envelope.isEmpty() && manners.repeatsIds) {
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
