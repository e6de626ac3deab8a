package org.krabc.bench.cli;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.internal.VerdictsFolder;
import org.krabc.bench.report.Report;
import org.krabc.bench.report.SbibmReport;
import org.krabc.bench.report.VerdictsReport;
import org.krabc.bench.sbibm.Scoreboard;
import org.krabc.fit.Fit;
import org.krabc.fit.internal.folder.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code krabc report}. It takes no lock, so that it can show a run that is still going. */
@Command(
        name = "report",
        description = "Prints the tables of a run, finished or not, and writes its report again.",
        footer = "%nExample:%n  krabc report reports")
final class ReportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "A folder that 'krabc compare', 'verdicts' or 'fit' wrote to.")
    private Path folder;

    @Override
    public void run() {
        if (VerdictsFolder.isIn(folder)) {
            publishVerdicts(folder, spec);
            return;
        }
        if (Scoreboard.isIn(folder)) {
            publish(new SbibmReport(Scoreboard.read(folder)), folder, spec);
            return;
        }
        if (!StoredRun.isIn(folder)) {
            publish(new Report(Results.read(folder)), folder, spec);
            return;
        }
        Fit.report(folder, spec.commandLine().getOut(), spec.commandLine().getErr());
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
