package org.krabc.io.program;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Function;

/** A running program that reads requests and prints answers, a line each. Its user says which lines are answers. */
final class LineProcess {
    private final ChildProcess child;
    private final OutputLines lines;
    private volatile String passedOver = "";
    private boolean asked;

    LineProcess(Program program, List<String> command) {
        // Python holds back what it prints to a pipe, and a forgotten flush would look like a hang.
        child = new ChildProcess(program, command, program.folder().local(), Map.of("PYTHONUNBUFFERED", "1"));
        lines = new OutputLines(child.output());
    }

    ChildProcess child() {
        return child;
    }

    /**
     * Writes a request and reads on to its answer, in the background. The answer is empty if the output ends first.
     *
     * @param mostBytes how much may be printed until the next request
     */
    <T> Future<Optional<T>> ask(String request, long mostBytes, Function<String, Optional<T>> asAnswer) {
        // What it said while starting may explain why the first request fails.
        if (asked) {
            child.forgetErrors();
        }
        asked = true;
        passedOver = "";
        lines.allow(mostBytes);
        return Background.start(() -> {
            try {
                child.input().write((request + "\n").getBytes(StandardCharsets.UTF_8));
                child.input().flush();
            } catch (IOException gone) {
                // What it printed before it went may still be an answer.
            }
            return next(asAnswer, true);
        });
    }

    /** The next answer; empty at the end of the output or, unless it is to wait, of what has been printed so far. */
    <T> Optional<T> next(Function<String, Optional<T>> asAnswer, boolean wait) {
        try {
            for (Optional<String> line = lines.next(wait); line.isPresent(); line = lines.next(wait)) {
                Optional<T> answer = asAnswer.apply(line.get());
                if (answer.isPresent()) {
                    return answer;
                }
                passedOver = line.get().isEmpty() ? passedOver : line.get();
            }
            return Optional.empty();
        } catch (IOException closed) {
            return Optional.empty();
        }
    }

    /** The last line since the request that was no answer; empty if there was none. */
    String passedOver() {
        return passedOver;
    }

    /** Whether it has printed a line without its end. */
    boolean isWithinLine() {
        return lines.isWithinLine();
    }

    /** Why its output has ended. */
    String describeEnd() {
        return child.exitsWithin(ChildProcess.LAST_WORDS) ? child.describeExit() : "it closed its output";
    }
}
