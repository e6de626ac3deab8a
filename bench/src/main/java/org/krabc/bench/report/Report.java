package org.krabc.bench.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.krabc.InputException;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Run;
import org.krabc.bench.compare.internal.VerdictsFolder;
import org.krabc.bench.report.Block.Fold;
import org.krabc.bench.report.Block.Heading;
import org.krabc.bench.report.Block.Link;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Text;
import org.krabc.bench.report.Block.Warning;
import org.krabc.bench.tune.Tuning;
import org.krabc.io.store.WholeFile;

/** The report of a run. Its tables depend on the results alone: not on the clock, the locale or the machine. */
public final class Report {
    private static final String TITLE = "Kernel Recursive ABC, run again";

    private static final String VERDICTS = "verdicts";
    private static final String OWN_PAGE = "comparison.html";
    private static final String OWN_TITLE = "Every method on our features, krabc's own among them";
    private static final String INTRODUCTION = "The experiments of Kajihara, Kanagawa, Yamazaki and Fukumizu, \"Kernel"
            + " Recursive ABC: Point Estimation with Intractable Likelihood\" (ICML 2018), as krabc runs them. Each"
            + " trial has its own observed data, the same for all methods.";
    private static final String TESTS = "Intervals are percentile bootstraps. The tests against kr-abc are paired"
            + " Wilcoxon tests, with Holm's correction down each column. The rows prior and mle show what no data and"
            + " an exact likelihood give.";

    private static final String OF_PROBLEM =
            "Each trial simulates data in the shape of the problem's own, and gives them to all methods. The parameter error is the mean absolute error, in the prior's interquartile ranges. Coverage is the share of 95% intervals that hold the truth. CPU seconds leave out a simulator that is another program.";

    private static final String KEY =
            "Mean (standard deviation) over the trials. ★: significantly better than all others.";

    private final Results results;
    private final List<Scores> experiments;
    private final StableLawSection stable;
    private final ClaimsSection claims;
    private final BudgetSection budgets;

    /** The report of these results, which may be incomplete. */
    public Report(Results results) {
        this.results = results;
        experiments = Scores.of(results);
        budgets = new BudgetSection(experiments, Scores.atBudgets(results));
        List<Scores> ofPaper = results.run().reproducesPaper() ? experiments : List.of();
        stable = StableLawSection.of(ofPaper);
        claims = new ClaimsSection(
                ofPaper,
                results.run().settings().reading(),
                results.run().settings().quick());
    }

    /** The outcome of tuning, for a terminal. */
    public static String text(List<Tuning.Choice> choices) {
        return PlainText.of(List.of(AboutSection.tuning(choices)));
    }

    /** For a terminal: the main tables and the verdicts that it can give, and last KR-ABC's errors beside the paper's. */
    public String text() {
        Run run = results.run();
        boolean quick = run.settings().quick();
        List<Block> beside = quick || !run.reproducesPaper() ? List.of() : claims.ownErrors();
        List<Block> blocks = new ArrayList<>();
        if (quick && experiments.size() > 2) {
            blocks.addAll(Headlines.brief(experiments));
        } else if (!experiments.isEmpty() && (run.methods().size() > 1 || beside.isEmpty())) {
            blocks.addAll(mainTables());
            blocks.addAll(claims.tested());
        }
        blocks.addAll(budgets.tables());
        blocks.addAll(Tables.warned(everyBudget()));
        return PlainText.of(joined(blocks, AboutSection.warnings(results), beside));
    }

    private List<Block> mainTables() {
        List<Block> blocks = new ArrayList<>();
        for (Scores scores : experiments) {
            if (!stable.covers(scores)) {
                blocks.addAll(tableWithNotes(scores, true));
            } else if (stable.opensWith(scores)) {
                blocks.addAll(stable.overview(true));
            }
        }
        blocks.add(new Text(KEY));
        return blocks;
    }

    /** Writes the tables, the figures and the page into a folder, and returns the page's path. */
    public Path write(Path folder) {
        WholeFile.write(folder.resolve("summary.csv"), SummaryCsv.of(everyBudget()));
        if (!results.run().reproducesPaper()) {
            List<Block> blocks = joined(
                    AboutSection.warnings(results),
                    List.of(new Text(OF_PROBLEM)),
                    experiments.isEmpty() ? List.of() : section(experiments.get(0)),
                    budgets.blocks(),
                    List.of(new Note(KEY)),
                    AboutSection.of(results));
            return Documents.write(
                    folder,
                    "Methods compared on " + results.run().experiments().get(0).name(),
                    blocks,
                    blocks);
        }

        List<Block> introduction = new ArrayList<>(AboutSection.warnings(results));
        introduction.add(new Text(INTRODUCTION));
        List<Block> own = experiments.isEmpty() ? List.of() : joined(claims.verdicts(), claims.numbers());
        List<Block> headlines = Headlines.of(experiments);
        List<Block> detail = detail();
        Documents.writeTables(folder, TITLE, joined(introduction, own, headlines, claims.tests(), detail));
        List<Block> related = RelatedResults.write(folder);
        Path index = folder.resolve(Documents.INDEX);
        if (!VerdictsFolder.isIn(folder.resolve(VERDICTS))) {
            List<Block> others = related.isEmpty() ? related : joined(List.of(new Heading("Other results")), related);
            return Documents.writePage(
                    index, TITLE, joined(introduction, own, headlines, others, claims.tests(), detail));
        }
        // Verdicts that are kept beside a run outrank its own, and take the front page.
        Documents.writePage(folder.resolve(OWN_PAGE), OWN_TITLE, joined(introduction, headlines, detail));
        List<Block> front = joined(
                List.of(new Text(INTRODUCTION)),
                verdicts(folder.resolve(VERDICTS)),
                List.of(
                        new Heading("More results"),
                        new Link(
                                "The tests behind the verdicts, and the paper's supplement",
                                VERDICTS + "/" + Documents.INDEX),
                        new Link(OWN_TITLE, OWN_PAGE)),
                related);
        WholeFile.write(index, Html.of(TITLE, Optional.empty(), front, (name, svg) -> {}));
        return index;
    }

    private static List<Block> verdicts(Path folder) {
        try {
            return VerdictsReport.read(folder).summary();
        } catch (InputException e) {
            return List.of(new Warning("The verdicts cannot be read: " + e.getMessage()));
        }
    }

    private List<Scores> everyBudget() {
        return Stream.concat(experiments.stream(), budgets.named().stream()).toList();
    }

    @SafeVarargs
    private static List<Block> joined(List<? extends Block>... parts) {
        List<Block> blocks = new ArrayList<>();
        for (List<? extends Block> part : parts) {
            blocks.addAll(part);
        }
        return blocks;
    }

    private List<Block> detail() {
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Heading("Reading the tables"));
        blocks.add(new Text(Tables.KEY));
        blocks.add(new Text(Tables.DATA_ERROR));
        blocks.add(new Text(TESTS));
        for (Scores scores : experiments) {
            if (!stable.covers(scores)) {
                blocks.add(new Heading(scores.name()));
                blocks.addAll(section(scores));
                continue;
            }
            if (stable.opensWith(scores)) {
                blocks.add(new Heading("stable"));
                blocks.addAll(stable.overview(false));
                blocks.addAll(stable.times());
            }
            blocks.add(new Fold(scores.name() + " in detail", section(scores)));
        }
        blocks.addAll(budgets.blocks());
        blocks.addAll(AboutSection.of(results));
        return blocks;
    }

    static List<Block> tableWithNotes(Scores scores, boolean narrow) {
        List<Block> blocks = new ArrayList<>(List.of(Tables.main(scores, narrow)));
        if (scores.subject().equals(Scores.PEDESTRIAN)) {
            blocks.add(new Note(PedestrianSection.OTHER_SIMULATOR));
        }
        blocks.addAll(Tables.unlike(scores));
        blocks.addAll(Tables.skipped(scores));
        blocks.addAll(Tables.caveats(scores));
        return blocks;
    }

    private static List<Block> section(Scores scores) {
        List<Block> blocks = new ArrayList<>(tableWithNotes(scores, false));
        blocks.addAll(Tables.warned(List.of(scores)));
        blocks.add(Plots.of(scores));
        blocks.addAll(SweepFigures.of(scores));
        blocks.add(Tables.tests(scores));
        blocks.addAll(
                switch (scores.subject()) {
                    case "autocorrection" -> AutocorrectionSection.of(scores);
                    case "blowfly" -> List.of(Tables.byParameter(scores));
                    case Scores.PEDESTRIAN -> PedestrianSection.of(scores);
                    default -> List.of();
                });
        return blocks;
    }
}
