package org.krabc.fit;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.data.Preparation;
import org.krabc.fit.internal.problem.Preview;
import org.krabc.io.program.Exchange;
import org.krabc.io.program.ExternalSimulator;
import org.krabc.simulation.Call;
import org.krabc.simulation.CallFailedException;
import org.krabc.simulation.FailureKind;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.Theta;

/** Tries a problem with a few calls, and shows what a fit would read, send and get back. It stores nothing. */
public final class DryRun {
    private static final int DRAWS = 3;
    private static final int MOST_TIMEOUTS = 2;

    /** For a random simulator, the default method takes from about 8 rounds on a small budget to about 20 on a large one. */
    private static final int FEWEST_ROUNDS = 8;

    private static final int MOST_ROUNDS = 20;
    private static final int CALLS_PER_FURTHER_ROUND = 150;

    /** One call, which gave either an exchange or a failure. */
    private record Trial(Call call, @Nullable Exchange exchange, String failure, FailureKind kind, long nanos) {
        boolean timedOut() {
            return kind == FailureKind.TIMEOUT;
        }

        Data data() {
            return Objects.requireNonNull(exchange).data();
        }
    }

    private final ProblemFile problem;
    private final PrintWriter out;

    /** A check that prints to {@code out}. */
    public DryRun(ProblemFile problem, PrintWriter out) {
        this.problem = problem;
        this.out = out;
    }

    /**
     * Makes the calls, and gives what is doubtful.
     *
     * @throws SimulationException if every call fails
     * @throws org.krabc.InputException if a doubt about the data file would stop a fit
     */
    public List<Caveat> run(int budget, int threads, long seed) {
        section("Data", problem.observed.account() + "\n" + Preview.of(problem.observed.data()));
        problem.observed.doubts().refuse();
        section("Parameters", Preview.of(problem.parameters));
        problem.summaries.ifPresent(
                plan -> section("Summaries of the data", Preview.opening(Arrays.toString(plan.ofData()))));
        if (problem.isQueued()) {
            section("Calls", "None, since a queue's simulations are made elsewhere.");
            return problem.caveats(problem.observed.doubts());
        }
        try (Workers here = Workers.threads(1)) {
            Simulator simulator = problem.simulator(here);
            try {
                return examine(simulator, here, budget, threads, seed);
            } finally {
                if (simulator instanceof ExternalSimulator external) {
                    external.close();
                }
            }
        }
    }

    private List<Caveat> examine(Simulator simulator, Workers here, int budget, int threads, long seed) {
        List<Theta> points = new ArrayList<>(List.of(problem.space().centre()));
        points.addAll(problem.space().draw(DRAWS, Seeds.generator(seed)));
        // Until the last two calls the seed stays, so that only the parameters can change the output.
        List<Trial> trials = new ArrayList<>();
        for (Theta theta : points) {
            if (trials.size() < MOST_TIMEOUTS || !trials.stream().allMatch(Trial::timedOut)) {
                trials.add(attempt(simulator, new Call(trials.size(), theta, seed)));
            }
        }
        Trial shown = trials.stream()
                .filter(trial -> trial.exchange() != null)
                .findFirst()
                .orElseThrow(() -> failure(simulator, trials));
        show(shown);
        Trial again = attempt(simulator, shown.call());
        Trial reseeded = attempt(simulator, new Call(0, shown.call().theta(), seed + 1));
        List<Caveat> caveats = new ArrayList<>(problem.caveats(problem.doubts(here, shown.call())));
        List<Trial> good =
                trials.stream().filter(trial -> trial.exchange() != null).toList();
        if (good.size() > 1 && good.stream().allMatch(trial -> areSame(trial, shown))) {
            caveats.add(new Caveat(
                    Caveat.Kind.SIMULATOR,
                    "Other parameter values gave the same output. Check that the simulator reads them."));
        }
        List<String> reading = shown.data().columnLabels();
        good.stream()
                .filter(trial -> trial.data().rows() > 0
                        && !reading.isEmpty()
                        && !trial.data().columnLabels().equals(reading))
                .findFirst()
                .ifPresent(
                        other -> caveats.add(
                                new Caveat(
                                        Caveat.Kind.SIMULATOR,
                                        "At " + other.call().theta()
                                                + " its output has another form. A fit holds every call to the reading of its first, so such calls fail.")));
        boolean repeats = areSame(again, shown);
        if (!repeats) {
            caveats.add(new Caveat(
                    Caveat.Kind.SIMULATOR,
                    "The same values and seed gave another output, so a fit cannot be repeated. Take all"
                            + " randomness from the seed that the simulator is given."));
        }
        trials.addAll(List.of(again, reseeded));
        List<Trial> failed =
                trials.stream().filter(trial -> trial.exchange() == null).toList();
        failed.stream()
                .findFirst()
                .ifPresent(first -> caveats.add(new Caveat(
                        Caveat.Kind.FAILURES,
                        failed.size() + " of " + trials.size() + " calls failed. At "
                                + first.call().theta() + ": " + first.failure())));
        section("Calls", trials.size() + " made, " + failed.size() + " failed." + noise(repeats, shown, reseeded));
        section("Time", time(trials, budget, threads));
        return caveats;
    }

    private Trial attempt(Simulator simulator, Call call) {
        Data observed = problem.observed.data();
        long start = System.nanoTime();
        try {
            Exchange exchange = simulator instanceof ExternalSimulator external
                    ? external.show(call.theta(), observed.inputs(), Seeds.generator(call.seed()))
                    : new Exchange(
                            call.theta().toString(),
                            "",
                            List.of(),
                            simulator.simulate(call.theta(), observed.inputs(), Seeds.generator(call.seed())));
            long nanos = System.nanoTime() - start;
            if (exchange.data() == null) {
                throw new IllegalStateException("it returned null");
            }
            Preparation.of(observed).apply(exchange.data());
            return new Trial(call, exchange, "", FailureKind.NONE, nanos);
        } catch (SimulationException | CancellationException fatal) {
            throw fatal;
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            return new Trial(
                    call,
                    null,
                    Objects.requireNonNullElse(e.getMessage(), e.toString()),
                    CallFailedException.kindOf(e),
                    System.nanoTime() - start);
        }
    }

    private void show(Trial trial) {
        Exchange exchange = Objects.requireNonNull(trial.exchange());
        section("The simulator was given", Preview.opening(exchange.given()));
        if (!exchange.answer().isEmpty()) {
            section("It answered", Preview.opening(exchange.answer()));
        }
        section(
                "Read as",
                Preview.opening(String.join("\n", exchange.matching())) + "\n"
                        + Preview.of(exchange.data(), problem.observed.data()));
    }

    private static String noise(boolean repeats, Trial shown, Trial reseeded) {
        if (!repeats || reseeded.exchange() == null) {
            return "";
        }
        return " The same seed gave the same output, and "
                + (areSame(shown, reseeded) ? "so did another: it has no noise of its own." : "another seed another.");
    }

    /** The first call also starts the worker or loads classes, which a fit does once. */
    private static String time(List<Trial> trials, int budget, int threads) {
        LongSummaryStatistics nanos =
                trials.stream().skip(1).mapToLong(Trial::nanos).summaryStatistics();
        Duration call = Duration.ofNanos((long) nanos.getAverage());
        return "A call takes about " + Preview.of(call) + ", so " + budget + " on " + threads
                + (threads == 1 ? " thread" : " threads") + " take about "
                + Preview.of(wholeTime(call, Duration.ofNanos(nanos.getMax()), budget, threads))
                + ", plus the method's own work.";
    }

    /** A fit goes in rounds, and each waits for its slowest call, so more threads than a round has calls gain nothing. */
    static Duration wholeTime(Duration usual, Duration slowest, int budget, int threads) {
        int rounds =
                Math.max(1, Math.min(budget, Math.min(MOST_ROUNDS, FEWEST_ROUNDS + budget / CALLS_PER_FURTHER_ROUND)));
        long waves = (long) Math.ceil((double) budget / rounds / threads);
        return threads == 1 || budget == 0
                ? usual.multipliedBy(budget)
                : usual.multipliedBy(waves - 1).plus(slowest).multipliedBy(rounds);
    }

    private SimulationException failure(Simulator simulator, List<Trial> trials) {
        Trial first = trials.get(0);
        return new SimulationException("the simulator failed in each of " + trials.size() + " calls. At "
                + first.call().theta() + ": " + first.failure() + problem.howToRepeat(simulator, first.call()));
    }

    private static boolean areSame(Trial one, Trial other) {
        return one.exchange() != null && other.exchange() != null && one.data().equals(other.data());
    }

    private void section(String title, String body) {
        out.println(title);
        out.println(body.strip().indent(2));
    }
}
