package org.krabc.bench.sbibm;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.trial.internal.TrialRunner;
import org.krabc.io.store.Conflicts;
import org.krabc.io.store.Json;
import org.krabc.io.store.Provenance;
import org.krabc.simulation.Workers;

/**
 * Adds to a folder the entries that it lacks. A trial does not depend on which others are run, so a folder can be filled
 * task by task.
 *
 * @param folds of the published scorer; a quick run has its own
 */
public record SbibmRun(Path data, List<Entry> entries, Scoreboard.Settings settings, int folds) {

    /** Checks the data before anything is written. */
    public SbibmRun {
        DataFolder files = new DataFolder(data);
        entries.stream().map(Entry::task).distinct().forEach(task -> task.task(files));
        entries.forEach(entry -> files.observation(entry.task(), entry.observation()));
    }

    /** A folder of the run's own: the same for the same settings on the same commit, and otherwise another. */
    public Path defaultFolder() {
        String identity = Json.line(List.of(settings, Provenance.current().commit()));
        return Path.of("runs", Benchmark.NAME + "-" + HexFormat.of().toHexDigits(identity.hashCode()));
    }

    /** Starts or continues the run in a folder that the caller has locked. */
    public Scoreboard run(Path folder, Workers workers, PrintWriter err) {
        Scoreboard before = open(folder);
        C2st scorer = settings.quick() ? C2st.QUICK : C2st.published(folds);
        List<Entry> missing = entries.stream()
                .filter(entry -> !before.has(entry, scorer.folds()))
                .toList();
        if (missing.isEmpty()) {
            return before;
        }
        List<Provenance> builds = Stream.concat(before.header().provenance().stream(), Stream.of(Provenance.current()))
                .distinct()
                .toList();
        if (builds.size() > Math.max(1, before.header().provenance().size())) {
            err.println("Warning: this run began on another build or machine. The report will name both.");
        }
        List<Published> published = new DataFolder(data)
                .published()
                .map(Published::from)
                .orElse(before.header().published());
        Json.write(
                folder.resolve(Scoreboard.HEADER_FILE),
                new Scoreboard.Header(Scoreboard.FORMAT, settings, builds, published));
        Workers.SharedPath shared = workers.share(data);
        long seed = settings.seed();
        Path file = folder.resolve(Scoreboard.TRIALS_FILE);
        new TrialRunner(workers)
                .save(
                        missing,
                        entry -> List.of(entry.run(new DataFolder(shared.local()), scorer, seed)),
                        new TrialRunner.Log<>(
                                file,
                                Trial.class,
                                entries.size() - missing.size(),
                                entries.size(),
                                trial -> Optional.of(trial)
                                        .filter(Trial::failed)
                                        .map(failed -> failed.title() + " failed: " + failed.failure())),
                        err);
        return Scoreboard.read(folder);
    }

    private Scoreboard open(Path folder) {
        if (Scoreboard.isIn(folder)) {
            Scoreboard before = Scoreboard.read(folder);
            Conflicts.refuse(folder, before.header().sbibm(), settings);
            return before;
        }
        TrialRunner.refuseToOverwrite(folder, Scoreboard.HEADER_FILE, Scoreboard.TRIALS_FILE);
        return new Scoreboard(new Scoreboard.Header(Scoreboard.FORMAT, settings, List.of(), List.of()), List.of());
    }
}
