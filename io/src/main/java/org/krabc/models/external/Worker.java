package org.krabc.models.external;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.krabc.models.external.internal.JsonAnswer;
import org.krabc.models.external.internal.Mismatch;
import org.krabc.models.external.internal.Reading;
import org.krabc.models.table.internal.Labels;
import org.krabc.simulation.CallFailedException;
import org.krabc.simulation.FailureKind;

/**
 * One live process that answers a line with a line. Lines that are no answer, such as a banner, are passed over. After
 * any exception it is of no further use.
 */
final class Worker {
    private static final Duration FAREWELL = Duration.ofMillis(500);
    private static final Duration PAUSE = Duration.ofMillis(200);

    record Answer(String line, Reading reading) {}

    private final Child child;
    private final byte[] buffer = new byte[8192];
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private int position;
    private int filled;
    private volatile String passedOver = "";
    private boolean dismissed;

    Worker(Program program) {
        // Python holds back what it prints to a pipe, and a forgotten flush would look like a hang.
        child = new Child(program, program.arguments(), program.folder().local(), Map.of("PYTHONUNBUFFERED", "1"));
    }

    /** Whether it is alive, with nothing said that would be taken for the next answer. */
    boolean isReady(Contract contract) {
        try {
            return !dismissed
                    && nextAnswer(contract, false).isEmpty()
                    && line.toString(StandardCharsets.UTF_8).isBlank()
                    && !child.exitsWithin(Duration.ZERO);
        } catch (IOException | CallFailure | Mismatch unfit) {
            return false;
        }
    }

    /**
     * The answer to a request.
     *
     * @param doubtful whether other text and then a pause may be all that comes. Its input is then closed: a worker that
     *     is busy still answers, and one that waits for the next request exits, which saves waiting for the timeout.
     */
    Answer ask(String request, Contract contract, Duration timeout, boolean doubtful) {
        child.forgetErrors();
        passedOver = "";
        try {
            return await(Background.start(() -> exchange(request, contract)), timeout, doubtful)
                    .orElseThrow(() -> new CallFailure(FailureKind.ERROR, whyNoAnswer()));
        } catch (TimeoutException e) {
            throw child.failure(
                    FailureKind.TIMEOUT,
                    CallFailure.timedOut(timeout) + " (an answer must end in a newline and be flushed)"
                            + (passedOver.isEmpty() ? "" : "; " + notAnAnswer()));
        } catch (CallFailure | Mismatch failure) {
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

    boolean wasDismissed() {
        return dismissed;
    }

    void end() {
        try (child) {
            if (child.closeInput() && !Thread.currentThread().isInterrupted()) {
                child.exitsWithin(FAREWELL);
            }
        }
    }

    private Optional<Answer> await(Future<Optional<Answer>> answer, Duration timeout, boolean doubtful)
            throws TimeoutException {
        long start = System.nanoTime();
        Duration left = timeout;
        while (doubtful && !dismissed && left.compareTo(PAUSE) > 0) {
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
    private Optional<Answer> exchange(String request, Contract contract) {
        try {
            child.input().write((request + "\n").getBytes(StandardCharsets.UTF_8));
            child.input().flush();
            return nextAnswer(contract, true);
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    /** Empty at the end of its output or, unless it is to wait, of what has come so far. */
    private Optional<Answer> nextAnswer(Contract contract, boolean wait) throws IOException {
        long total = 0;
        while (position < filled || refill(wait)) {
            int start = position;
            while (position < filled && buffer[position] != '\n') {
                position++;
            }
            line.write(buffer, start, position - start);
            total += position - start + 1;
            if (total > contract.mostOutputBytes()) {
                throw new CallFailure("it printed more than " + (contract.mostOutputBytes() >> 20)
                        + " MB without ending the line of an answer");
            }
            if (position < filled) {
                position++;
                Optional<Answer> answer = takeLine(contract);
                if (answer.isPresent()) {
                    return answer;
                }
            }
        }
        return wait ? takeLine(contract) : Optional.empty();
    }

    private boolean refill(boolean wait) throws IOException {
        position = 0;
        filled = wait || child.output().available() > 0
                ? Math.max(0, child.output().read(buffer))
                : 0;
        return filled > 0;
    }

    private Optional<Answer> takeLine(Contract contract) {
        String text = Labels.trim(line.toString(StandardCharsets.UTF_8));
        line.reset();
        Optional<Reading> reading = JsonAnswer.read(text, contract.target());
        if (reading.isEmpty() && !text.isEmpty()) {
            passedOver = text;
        }
        return reading.map(found -> new Answer(text, found));
    }
}
