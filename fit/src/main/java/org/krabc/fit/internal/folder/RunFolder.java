package org.krabc.fit.internal.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.fit.internal.problem.SimulatorPlan;
import org.krabc.io.store.Conflicts;
import org.krabc.io.store.FolderLock;
import org.krabc.io.store.Json;
import org.krabc.io.store.JsonLines;
import org.krabc.io.store.WholeFile;

/** The folder of one fit, held while it is open. Nothing in it changes until there is something to save. */
public final class RunFolder implements AutoCloseable {
    private static final List<String> CONTENTS = List.of(
            StoredRun.JOURNAL,
            StoredRun.OUTPUTS,
            StoredRun.REUSED,
            StoredRun.ANSWER,
            StoredRun.RESULT,
            StoredRun.SIMULATIONS,
            StoredRun.DRAWS,
            StoredRun.SPREAD,
            StoredRun.PAGE);

    final Settings settings;
    final Layout layout;

    private final FolderLock lock;
    private final StoredRun run;
    private boolean hasForgotten;
    private @Nullable JsonLines<StoredCall> journal;

    private RunFolder(FolderLock lock, Path path, Settings settings, Layout layout, boolean extendable) {
        this.lock = lock;
        this.settings = settings;
        this.layout = layout;
        Optional<StoredRun> stored = Optional.of(path).filter(StoredRun::isIn).map(StoredRun::read);
        int lines = stored.map(one -> one.own.size()).orElse(0);
        stored.filter(one -> one.asked.isEmpty()).ifPresent(RunFolder::forgetLastFailures);
        stored = stored.filter(one -> !one.own.isEmpty()
                || !one.reused.isEmpty()
                || one.asked.isPresent()
                || one.answer().isPresent());
        stored.ifPresent(one -> refuseConflicts(one, extendable));
        run = stored.orElseGet(() -> new StoredRun(path, Manifest.of(settings, layout)));
        hasForgotten = run.own.size() < lines;
    }

    /**
     * Starts or continues a run, or throws an {@link InputException} that says why the folder will not do.
     *
     * @param extendable whether the method starts from earlier simulations
     */
    public static RunFolder open(Path path, Settings settings, Layout layout, boolean extendable) {
        if (!StoredRun.isIn(path)
                && Stream.concat(CONTENTS.stream(), Stream.of("run.json", PredictionFolder.MANIFEST))
                        .anyMatch(name -> Files.exists(path.resolve(name)))) {
            throw new InputException(path + " holds other results, which a fit could overwrite; choose another --out");
        }
        FolderLock lock = SimulatorPlan.isQueue(settings.problem().simulator())
                ? FolderLock.await(path)
                : FolderLock.acquire(path);
        try {
            return new RunFolder(lock, path, settings, layout, extendable);
        } catch (RuntimeException | Error e) {
            lock.close();
            throw e;
        }
    }

    /** Opens the folder of a queue with its own settings, once nobody else has it open. */
    static RunFolder reopen(Path path) {
        FolderLock lock = FolderLock.await(path);
        try {
            Manifest manifest = Manifest.read(path);
            return new RunFolder(lock, path, manifest.settings(), Objects.requireNonNull(manifest.layout()), false);
        } catch (RuntimeException | Error e) {
            lock.close();
            throw e;
        }
    }

    /** What it holds, up to the latest call. */
    public StoredRun run() {
        return run;
    }

    /** The stored answer, if it serves this request. Other draws of a point estimate need no new fit, which might move it. */
    public Optional<Answer> answerTo(int draws) {
        return run.answer()
                .filter(answer -> answer.budget() == settings.budget()
                        && answer.holds(draws)
                        && answer.result().simulations() == run.own.size()
                        && answer.result().reused() == run.reused.size())
                .map(answer -> answer.draws() == draws ? answer : store(answer.withDraws(draws)));
    }

    /** Ends the run. */
    public Answer finish(int draws, Result result, Details details, List<Derived> derived) {
        begin();
        // The answer must not reach the disk before what it refers to.
        run.outputs.close();
        WholeFile.delete(run.path.resolve(Interim.FILE));
        return store(new Answer(StoredRun.FORMAT, settings.budget(), draws, result, details, derived));
    }

    /** Replaces the answer. */
    public Answer store(Answer answer) {
        WholeFile.write(run.path.resolve(StoredRun.ANSWER), Json.line(answer) + "\n");
        return answer;
    }

    @Override
    public synchronized void close() {
        try (lock) {
            try {
                run.close();
            } finally {
                if (journal != null) {
                    journal.close();
                }
            }
        }
    }

    Extent keep(Data table) {
        begin();
        return run.outputs.append(table);
    }

    /** A call counts once its line is written, which is after its output. */
    void append(StoredCall entry) {
        begin().append(entry.sealed());
        run.own.put(entry.index(), entry);
    }

    /** Stores how outputs are read, unless that is settled. */
    synchronized void settle(List<String> reading) {
        if (run.manifest.reading().isEmpty() && !reading.isEmpty()) {
            begin();
            run.manifest = run.manifest.withReading(reading);
            run.manifest.write(run.path);
        }
    }

    /** Removes the answer, before simulations that it rests on are replaced. */
    void withdrawAnswer() {
        Stream.of(StoredRun.RESULT, StoredRun.ANSWER, StoredRun.PAGE, StoredRun.DRAWS, StoredRun.SPREAD)
                .forEach(name -> WholeFile.delete(run.path.resolve(name)));
    }

    /** Removes calls that were wrongly stored, so that they are made again. */
    synchronized void forget(Collection<Integer> calls) {
        if (calls.stream().anyMatch(run.own::containsKey)) {
            begin().close();
            run.own.keySet().removeAll(calls);
            journal = null;
            hasForgotten = true;
            run.manifest = run.own.isEmpty() ? run.manifest.withReading(List.of()) : run.manifest;
            begin();
        }
    }

    /** Copies simulations of another run, whose folder may then change or go. */
    void takeOver(StoredRun source, List<StoredCall> entries, Manifest.Source named) {
        begin();
        adopt(
                entries.stream()
                        .map(entry -> entry.reused(
                                0,
                                entry.parameters(),
                                entry.output() == null ? null : run.outputs.copy(source.outputs, entry.output())))
                        .toList(),
                call -> false,
                named);
    }

    /** Adds reused simulations, whose outputs it already holds, in place of those that are outdated. */
    void adopt(List<StoredCall> entries, Predicate<StoredCall> outdated, Manifest.Source named) {
        begin();
        if (run.reused.stream().anyMatch(outdated)) {
            withdrawAnswer();
        }
        List<StoredCall> all = new ArrayList<>();
        Stream.concat(run.reused.stream().filter(outdated.negate()), entries.stream())
                .forEach(entry -> all.add(entry.reused(all.size(), entry.parameters(), entry.output())));
        run.outputs.close();
        run.reused = List.copyOf(all);
        writeLines(StoredRun.REUSED, run.reused.stream().map(Json::line));
        run.manifest = run.manifest.alsoReusing(named);
        run.manifest.write(run.path);
    }

    /** Notes calls that are to be made elsewhere. */
    void ask(Asked all) {
        begin();
        WholeFile.write(run.path.resolve(Asked.FILE), Json.line(all) + "\n");
        run.asked = Optional.of(all);
    }

    private synchronized JsonLines<StoredCall> begin() {
        if (journal == null) {
            Path file = run.path.resolve(StoredRun.JOURNAL);
            if (hasForgotten) {
                dropForgottenLines(file);
            }
            OlderFormats.keepCopies(run.manifest, run.path);
            run.manifest = run.manifest.continued(settings, layout);
            run.manifest.write(run.path);
            journal = JsonLines.open(file, StoredCall.class);
        }
        return journal;
    }

    /** Failures that ended an unfinished run may be an outage's, or those of a simulator that has since been mended. */
    private static void forgetLastFailures(StoredRun run) {
        int answered = run.answer().map(answer -> answer.result().simulations()).orElse(0);
        run.lastFailures.stream().filter(index -> index >= answered).forEach(run.own::remove);
    }

    private void dropForgottenLines(Path file) {
        Iterator<String> lines =
                WholeFile.read(file).lines().filter(line -> !line.isBlank()).iterator();
        List<String> kept = new ArrayList<>();
        for (StoredCall entry : JsonLines.read(file, StoredCall.class)) {
            String line = lines.next();
            if (run.own.containsKey(entry.index())) {
                kept.add(line);
            }
        }
        writeLines(StoredRun.JOURNAL, kept.stream());
        WholeFile.delete(run.path.resolve(StoredRun.SIMULATIONS));
        hasForgotten = false;
    }

    private void refuseConflicts(StoredRun stored, boolean extendable) {
        int budget = stored.settings().budget();
        Conflicts.refuse(stored.path, stored.settings(), settings.withBudget(Math.min(budget, settings.budget())));
        if (settings.budget() > budget && !extendable) {
            throw new InputException(stored.path + " holds a run whose budget was " + budget + " and is now "
                    + settings.budget() + ", but " + Reuse.beyond(settings.method()) + ". Choose another --out");
        }
    }

    private void writeLines(String name, Stream<String> lines) {
        WholeFile.write(run.path.resolve(name), lines.map(line -> line + "\n"));
    }
}
