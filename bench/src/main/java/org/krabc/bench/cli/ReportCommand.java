package org.krabc.bench.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.krabc.InputException;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.internal.VerdictsFolder;
import org.krabc.bench.report.MicrobenchSection;
import org.krabc.bench.report.Report;
import org.krabc.bench.report.SbibmReport;
import org.krabc.bench.report.VerdictsReport;
import org.krabc.bench.sbibm.Scoreboard;
import org.krabc.bench.trial.internal.TrialRunner;
import org.krabc.fit.Fit;
import org.krabc.fit.internal.console.Names;
import org.krabc.fit.internal.folder.StoredRun;
import org.krabc.io.store.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code krabc report}. It takes no lock, so that it can show a run that is still going. */
@Command(
        name = "report",
        description = "Prints the tables of a run, finished or not, and writes its report again.",
        footer = "%nExample:%n  krabc report reports")
final class ReportCommand implements Runnable {
    /** Marks a folder that holds a report and no run, so that it may be written again. */
    private static final String EXCERPT = "report.json";

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "DIR",
            description =
                    "A folder that 'krabc compare', 'verdicts', 'microbench' or 'fit' wrote to. Runs in its own folders are written again too.")
    private Path folder;

    @Option(
            names = "--methods",
            split = ",(?![^\\[]*])",
            splitSynopsisLabel = ",",
            paramLabel = "NAME",
            description = "Of a comparison, these methods or rows alone.")
    private List<String> methods = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write a comparison's report here, and leave its own folder as it is.")
    private @Nullable Path out;

    @Override
    public void run() {
        if (out != null || !methods.isEmpty()) {
            excerpt();
        } else if (StoredRun.isIn(folder)) {
            Fit.report(folder, spec.commandLine().getOut(), spec.commandLine().getErr());
        } else {
            Rendering own = rendering(folder).orElseGet(() -> of(new Report(Results.read(folder)), folder));
            // A folder of verdicts holds its readings, which have no reports of their own.
            File[] inner = VerdictsFolder.isIn(folder) ? null : folder.toFile().listFiles(File::isDirectory);
            Stream.of(Objects.requireNonNullElse(inner, new File[0]))
                    .sorted()
                    .forEach(each -> writeInner(each.toPath()));
            publish(own.text().get(), own.page(), spec);
        }
    }

    /** What a folder's report prints, and what writes it. */
    private record Rendering(Supplier<String> text, Supplier<Path> page) {}

    private static Optional<Rendering> rendering(Path folder) {
        if (VerdictsFolder.isIn(folder)) {
            VerdictsReport report = VerdictsReport.read(folder);
            return Optional.of(new Rendering(report::text, () -> report.write(folder)));
        }
        if (Scoreboard.isIn(folder)) {
            SbibmReport report = new SbibmReport(Scoreboard.read(folder));
            return Optional.of(new Rendering(report::text, () -> report.write(folder)));
        }
        if (Files.exists(folder.resolve("run.json"))) {
            return Optional.of(of(new Report(Results.read(folder)), folder));
        }
        return Optional.of(new Rendering(() -> MicrobenchSection.text(folder), () -> MicrobenchSection.write(folder)))
                .filter(any -> MicrobenchSection.isIn(folder));
    }

    private static Rendering of(Report report, Path folder) {
        return new Rendering(report::text, () -> report.write(folder));
    }

    private void writeInner(Path inner) {
        try {
            rendering(inner)
                    .map(each -> each.page().get())
                    .ifPresent(page -> spec.commandLine().getErr().println("Wrote " + page));
        } catch (InputException e) {
            spec.commandLine().getErr().println("Warning: " + e.getMessage());
        }
    }

    /** Without a folder to write to, some rows are only printed, so that the run's own report stays whole. */
    private void excerpt() {
        if (StoredRun.isIn(folder) || VerdictsFolder.isIn(folder) || Scoreboard.isIn(folder)) {
            throw new InputException(
                    "--methods and --out are for the folder of a comparison, which " + folder + " is not; drop them");
        }
        Results all = Results.read(folder);
        List<String> known = all.run().methods().stream()
                .flatMap(row -> Stream.of(row.method(), row.name()))
                .distinct()
                .toList();
        methods.stream().filter(name -> !known.contains(name)).findFirst().ifPresent(name -> {
            throw new InputException("--methods: " + folder + " has no row '" + name + "'; " + Names.hint(name, known));
        });
        Results chosen =
                all.only(row -> methods.isEmpty() || methods.contains(row.name()) || methods.contains(row.method()));
        if (chosen.run().experiments().isEmpty()) {
            throw new InputException("--methods: these apply to no experiment of " + folder + "; choose others");
        }
        Report report = new Report(chosen);
        if (out == null) {
            spec.commandLine().getOut().print(report.text());
            return;
        }
        if (!Files.exists(out.resolve(EXCERPT))) {
            TrialRunner.refuseToOverwrite(out, "run.json");
        }
        Json.write(
                out.resolve(EXCERPT),
                new TreeMap<>(
                        Map.of("format", 1, "rows", chosen.run().settings().methods())));
        publish(report, out, spec);
    }

    static void publish(Report report, Path folder, CommandSpec spec) {
        publish(report.text(), () -> report.write(folder), spec);
    }

    static void publish(SbibmReport report, Path folder, CommandSpec spec) {
        publish(report.text(), () -> report.write(folder), spec);
    }

    static void publishVerdicts(Path folder, CommandSpec spec) {
        VerdictsReport report = VerdictsReport.read(folder);
        publish(report.text(), () -> report.write(folder), spec);
    }

    private static void publish(String text, Supplier<Path> writePage, CommandSpec spec) {
        spec.commandLine().getOut().print(text);
        spec.commandLine().getOut().flush();
        spec.commandLine().getErr().println("The report is " + writePage.get());
    }
}
