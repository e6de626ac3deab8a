package org.krabc.bench.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.statistics.inference.TTest;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.sbibm.Benchmark;
import org.krabc.bench.sbibm.C2st;
import org.krabc.bench.sbibm.Contestant;
import org.krabc.bench.sbibm.Entry;
import org.krabc.bench.sbibm.Published;
import org.krabc.bench.sbibm.Scoreboard;
import org.krabc.io.store.WholeFile;

/** The report of a run on sbibm. It depends on the folder's two files alone. */
public final class SbibmReport {
    private static final String TITLE = "Posteriors on sbibm";
    private static final String KEY =
            "C2ST is the accuracy with which a classifier tells a method's draws from the true"
                    + " posterior's: 0.5 is ideal and 1 is worst. A cell has the mean (standard deviation) over the ten"
                    + " observations, or over as many as it says. The published scores are those of Lueckmann et al. (2021),"
                    + " appendix included; later methods are not among them, and posterior was developed on these tasks. smc-abc is ours, as a check on the set-up. CPU seconds are for one run of posterior,"
                    + " scoring aside.";

    private final Scoreboard board;
    private final TrialTable table;

    /** The trials of one method in one experiment, and the published score that they are held against. */
    private record Cell(
            TrialTable table, String experiment, Contestant method, List<Trial> trials, Optional<Published> rival) {
        RowSummary of(String metric) {
            return table.summary(experiment, method.label(), metric);
        }

        boolean isComplete() {
            return of(Entry.C2ST).size() == Benchmark.OBSERVATIONS;
        }

        String text() {
            RowSummary scores = of(Entry.C2ST);
            int failed = trials.size() - scores.size();
            return (scores.size() == 0 ? Numbers.NONE : scores.text() + (isComplete() ? "" : " of " + scores.size()))
                    + (failed > 0 ? ", " + failed + " failed" : "");
        }
    }

    /** The report of these trials, which may be incomplete. */
    public SbibmReport(Scoreboard board) {
        this.board = board;
        table = new TrialTable(
                board.trials().stream()
                        .sorted(Comparator.comparingInt(Trial::trial))
                        .toList(),
                experiment -> List.of());
    }

    /** The tables, for a terminal. */
    public String text() {
        return PlainText.of(blocks());
    }

    /** Writes the tables and the page into a folder, and returns the page's path. */
    public Path write(Path folder) {
        WholeFile.write(folder.resolve("summary.csv"), SummaryCsv.of(List.of("paper_method"), csvLines()));
        return Documents.write(folder, TITLE, blocks(), blocks());
    }

    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        if (isQuick()) {
            blocks.add(new Block.Warning(
                    "A quick run: its scorer is cheaper than the published one, and the scores are not comparable."));
        }
        for (int budget : Benchmark.BUDGETS) {
            List<Benchmark> tasks = Arrays.stream(Benchmark.values())
                    .filter(task -> Arrays.stream(Contestant.values())
                            .anyMatch(method ->
                                    !cell(task, budget, method).trials().isEmpty()))
                    .toList();
            if (!tasks.isEmpty()) {
                blocks.add(new Block.Table(
                        (isQuick() ? "Quick " : "") + "C2ST from " + budget + " simulations",
                        1,
                        List.of(
                                "task",
                                "posterior",
                                "best of 2021",
                                "smc-abc",
                                "published SMC-ABC",
                                "folds",
                                "CPU s",
                                "most"),
                        tasks.stream().map(task -> row(task, budget)).toList()));
                verdict(budget).ifPresent(blocks::add);
            }
        }
        blocks.add(new Block.Text(KEY));
        if (!isQuick()
                && board.trials().stream()
                        .anyMatch(trial ->
                                !trial.failed() && trial.metrics().getOrDefault(Entry.FOLDS, 0.0) < C2st.FOLDS)) {
            blocks.add(new Block.Text(
                    "The published protocol takes the mean of " + C2st.FOLDS + " folds. Where the table gives"
                            + " fewer, some scores rest on only that many: each was trained as the protocol says, so the measure is"
                            + " the same, but noisier."));
        }
        if (board.header().published().isEmpty()) {
            blocks.add(new Block.Note(
                    "The data folder has no published.csv, so there are no published scores to compare with."));
        }
        board.header()
                .provenance()
                .forEach(build -> blocks.add(
                        new Block.Note("Seed " + board.header().sbibm().seed() + ", commit " + build.commit() + ", "
                                + build.jvm() + ", " + build.processor() + ".")));
        return blocks;
    }

    private List<String> row(Benchmark task, int budget) {
        Cell ours = cell(task, budget, Contestant.POSTERIOR);
        Cell check = cell(task, budget, Contestant.SMC_ABC);
        double[] folds =
                (ours.trials().isEmpty() ? check : ours).of(Entry.FOLDS).values();
        return List.of(
                task.label(),
                ours.text(),
                ours.rival()
                        .map(best -> Numbers.brief(best.mean()) + " " + best.algorithm())
                        .orElse(Numbers.NONE),
                check.text(),
                check.rival().map(theirs -> Numbers.brief(theirs.mean())).orElse(Numbers.NONE),
                Numbers.whole(StatUtils.min(folds)),
                Numbers.brief(ours.of(Trial.CPU_SECONDS).mean(), 2),
                Numbers.brief(StatUtils.max(ours.of(Trial.CPU_SECONDS).values()), 2));
    }

    /** Only all ten observations, by the published scorer, can be held against a published mean. */
    private Optional<Block> verdict(int budget) {
        List<Cell> judged = Arrays.stream(Benchmark.values())
                .map(task -> cell(task, budget, Contestant.POSTERIOR))
                .filter(cell -> !isQuick() && cell.isComplete() && cell.rival().isPresent())
                .toList();
        long wins = judged.stream()
                .filter(cell ->
                        cell.of(Entry.C2ST).mean() < cell.rival().orElseThrow().mean())
                .count();
        List<PairedTest> tests =
                PairedTest.holm(judged.stream().map(SbibmReport::welch).toList());
        String unclear = IntStream.range(0, judged.size())
                .filter(i -> tests.get(i).firstIsLower() && !tests.get(i).isSignificant())
                .mapToObj(i -> judged.get(i).experiment())
                .collect(Collectors.joining(", "));
        return judged.isEmpty()
                ? Optional.empty()
                : Optional.of(new Block.Text("posterior is better than the best score of the 2021 paper on " + wins
                        + " of the " + judged.size() + " tasks that have all ten observations."
                        + (unclear.isEmpty()
                                ? ""
                                : " By Welch's test with Holm's correction, its lead is not significant on " + unclear
                                        + ".")));
    }

    /** The published scores come as a mean and a spread, and so cannot be paired with ours. */
    private static PairedTest welch(Cell cell) {
        RowSummary ours = cell.of(Entry.C2ST);
        Published theirs = cell.rival().orElseThrow();
        double p = TTest.withDefaults()
                .test(
                        ours.mean(),
                        ours.sd() * ours.sd(),
                        ours.size(),
                        theirs.mean(),
                        theirs.sd() * theirs.sd(),
                        ours.size())
                .getPValue();
        return new PairedTest(ours.mean() < theirs.mean(), Double.isNaN(p) ? 1 : p);
    }

    private List<List<String>> csvLines() {
        return Scoreboard.entries(Benchmark.BUDGETS)
                .filter(entry -> entry.observation() == 1)
                .map(entry -> cell(entry.task(), entry.budget(), entry.method()))
                .filter(cell -> !cell.trials().isEmpty())
                .flatMap(cell -> Stream.of(Entry.C2ST, Entry.FOLDS, Trial.CPU_SECONDS, Trial.SIMULATIONS)
                        .map(metric -> csvLine(cell, metric)))
                .toList();
    }

    private static List<String> csvLine(Cell cell, String metric) {
        RowSummary summary = cell.of(metric);
        Optional<Published> rival = cell.rival().filter(score -> metric.equals(Entry.C2ST));
        return List.of(
                cell.experiment(),
                cell.method().label(),
                metric,
                String.valueOf(cell.trials().size()),
                String.valueOf(cell.trials().size() - summary.size()),
                Numbers.full(summary.mean()),
                Numbers.full(summary.sd()),
                Numbers.full(summary.median()),
                rival.map(score -> Numbers.full(score.mean())).orElse(""),
                rival.map(score -> Numbers.full(score.sd())).orElse(""),
                rival.map(Published::algorithm).orElse(""));
    }

    private Cell cell(Benchmark task, int budget, Contestant method) {
        String experiment = Entry.experiment(task, budget);
        return new Cell(table, experiment, method, board.trials(experiment, method), board.rival(experiment, method));
    }

    private boolean isQuick() {
        return board.header().sbibm().quick();
    }
}
