package org.krabc.bench.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.krabc.bench.compare.Results;
import org.krabc.bench.report.Block.Fold;
import org.krabc.bench.report.Block.Heading;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Text;
import org.krabc.bench.tune.Tuning;
import org.krabc.io.internal.store.WholeFile;

/** The report of a run. Its tables depend on the results alone: not on the clock, the locale or the machine. */
public final class Report {
    private static final String TITLE = "Kernel Recursive ABC, run again";

    private static final String INTRODUCTION = "The experiments of Kajihara, Kanagawa, Yamazaki and Fukumizu, \"Kernel"
            + " Recursive ABC: Point Estimation with Intractable Likelihood\" (ICML 2018), as krabc runs them. Each"
            + " trial has its own observed data, the same for all methods.";
    private static final String TESTS = "Intervals are percentile bootstraps. The tests against kr-abc are paired"
            + " Wilcoxon tests, with Holm's correction down each column. The rows prior and mle show what no data and"
            + " an exact likelihood give.";

    private final Results results;
    private final List<Scores> experiments;
    private final StableLawSection stable;
    private final ClaimsSection claims;

    /** The report of these results, which may be incomplete. */
    public Report(Results results) {
        this.results = results;
        experiments = Scores.of(results);
        stable = StableLawSection.of(experiments);
        claims = new ClaimsSection(experiments, results.run().settings().quick());
    }

    /** The outcome of tuning, for a terminal. */
    public static String text(List<Tuning.Choice> choices) {
        return PlainText.of(List.of(AboutSection.tuning(choices)));
    }

    /** The main tables and the verdicts, for a terminal. */
    public String text() {
        List<Block> blocks = new ArrayList<>();
        for (Scores scores : experiments) {
            if (!stable.covers(scores)) {
                blocks.addAll(tableWithNotes(scores, true));
            } else if (stable.opensWith(scores)) {
                blocks.addAll(stable.overview(true));
            }
        }
        blocks.add(new Text("Mean (standard deviation) over the trials. ★: significantly better than all others."));
        if (!results.run().settings().quick()) {
            blocks.addAll(claims.verdicts());
        }
        blocks.addAll(AboutSection.warnings(results));
        return PlainText.of(blocks);
    }

    /** Writes the tables, the figures and the page into a folder, and returns the page's path. */
    public Path write(Path folder) {
        List<Block> introduction = new ArrayList<>(AboutSection.warnings(results));
        introduction.add(new Text(INTRODUCTION));
        List<Block> own = joined(
                claims.verdicts(), claims.numbers(results.run().settings().reading()));
        List<Block> headlines = Headlines.of(experiments);
        List<Block> detail = detail();
        // Verdicts that are kept beside a run outrank its own.
        List<Block> verdicts = Companions.verdicts(folder);
        List<Block> opening = verdicts.isEmpty()
                ? joined(own, headlines)
                : joined(verdicts, List.of(new Heading("Every method, in one run of the paper's size")), headlines);
        List<Block> later = verdicts.isEmpty() ? List.of() : claims.verdicts();
        WholeFile.write(folder.resolve("summary.csv"), SummaryCsv.of(experiments));
        return Documents.write(
                folder,
                TITLE,
                joined(introduction, own, headlines, detail),
                joined(introduction, opening, Companions.of(folder), later, detail, MicrobenchSection.of(folder)));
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
        List<Block> blocks = new ArrayList<>(claims.tests());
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
            }
            blocks.add(new Fold(scores.name() + " in detail", section(scores)));
        }
        blocks.addAll(AboutSection.of(results));
        return blocks;
    }

    private static List<Block> tableWithNotes(Scores scores, boolean narrow) {
        List<Block> blocks = new ArrayList<>(List.of(Tables.main(scores, narrow)));
        if (scores.name().equals(Scores.PEDESTRIAN)) {
            blocks.add(new Note(PedestrianSection.OTHER_SIMULATOR));
        }
        blocks.addAll(Tables.unlike(scores));
        blocks.addAll(Tables.skipped(scores));
        blocks.addAll(Tables.caveats(scores));
        return blocks;
    }

    private static List<Block> section(Scores scores) {
        List<Block> blocks = new ArrayList<>(tableWithNotes(scores, false));
        blocks.add(Plots.of(scores));
        blocks.add(Tables.tests(scores));
        blocks.addAll(
                switch (scores.name()) {
                    case "autocorrection" -> AutocorrectionSection.of(scores);
                    case "blowfly" -> List.of(Tables.byParameter(scores));
                    case Scores.PEDESTRIAN -> PedestrianSection.of(scores);
                    default -> List.of();
                });
        return blocks;
    }
}
