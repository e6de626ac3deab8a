package org.krabc.io.program;

import java.nio.charset.StandardCharsets;
import org.krabc.simulation.SimulationException;

/** What has been seen of how one program answers, in any of its processes. */
final class WorkerTraits {
    /** It prints other text, pauses, and then answers. */
    volatile boolean printsBeforeAnswering;

    /** It repeats the id of a request, so nothing else is an answer. */
    volatile boolean repeatsIds;

    /** It has given an answer that no other followed at once. */
    volatile boolean answersOnce;

    /** Why no answer of it can be trusted; empty if nothing says so. */
    volatile String fault = "";

    SimulationException answeredTwice(String second) {
        fault =
                "the worker gave more than one answer to a request, so its outputs cannot be matched with their parameters. The second was "
                        + ChildProcess.excerpt(second.getBytes(StandardCharsets.UTF_8))
                        + ". Print lists for debugging on standard error, or repeat the request's \"id\", as in {\"id\": 7, \"output\": [...]}";
        return new SimulationException(fault);
    }
}
