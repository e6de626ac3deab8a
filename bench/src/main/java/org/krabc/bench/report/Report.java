package org.krabc.bench.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.krabc.bench.compare.Results;
import org.krabc.bench.report.Block.Fold;
import org.krabc.bench.report.Block.Heading;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Text;
import org.krabc.bench.store.WholeFile;
import org.krabc.bench.tune.Tuning;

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
        List<Block> opening = opening();
        List<Block> detail = detail();
        List<Block> tables = Stream.concat(opening.stream(), detail.stream()).toList();
        WholeFile.write(folder.resolve("summary.csv"), SummaryCsv.of(experiments));
        WholeFile.write(folder.resolve("tables.md"), Markdown.of(TITLE, tables));
        WholeFile.write(folder.resolve("tables.tex"), Latex.of(TITLE, tables));
        List<Block> blocks = Stream.of(opening, Companions.of(folder), detail, MicrobenchSection.of(folder))
                .flatMap(List::stream)
                .toList();
        Path figures = folder.resolve("figures");
        Path page = folder.resolve("index.html");
        WholeFile.write(
                page,
                Html.of(TITLE, blocks, (name, svg) -> WholeFile.write(figures.resolve(name + ".svg"), svg + "\n")));
        return page;
    }

    private List<Block> opening() {
        List<Block> blocks = new ArrayList<>(AboutSection.warnings(results));
        blocks.add(new Text(INTRODUCTION));
        blocks.addAll(claims.verdicts());
        blocks.addAll(Headlines.of(experiments));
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
