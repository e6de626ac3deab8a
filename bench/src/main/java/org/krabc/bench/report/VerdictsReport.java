package org.krabc.bench.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.krabc.bench.compare.Results;
import org.krabc.bench.compare.Run;
import org.krabc.bench.compare.internal.Protocol;
import org.krabc.bench.compare.internal.VerdictsFolder;
import org.krabc.bench.report.Block.Fold;
import org.krabc.bench.report.Block.Heading;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.Block.Text;
import org.krabc.bench.trial.PaperReading;
import org.krabc.io.store.WholeFile;

/** The report of {@code krabc verdicts}: the paper's claims under every reading. */
public final class VerdictsReport {
    private static final String TITLE = "Kernel Recursive ABC: which claims hold?";

    private static final String NAMES =
            "KR-ABC is the paper's method, a kind of approximate Bayesian computation (ABC);"
                    + " kr-abc-less is the same on half the budget. Its rivals are other kinds of ABC, Bayesian optimisation (BO)"
                    + " and the method of simulated moments (MSM). MSE is the mean squared error, and d the data's dimension.";
    private static final String HEADLINE =
            "A claim's verdict is that under the reading 'paper', and the others say whether it is robust.";

    private static final String NO_HEADLINE =
            "This run is older than the reading 'paper', so a claim has a verdict only where its readings agree. Beyond the blowfly and the mixture, its 'literal' repeats 'best' and is no further evidence.";

    private final Map<PaperReading, Results> results;
    private final Map<PaperReading, Claims> readings = new EnumMap<>(PaperReading.class);
    private final List<ByReading> claims;

    VerdictsReport(Map<PaperReading, Results> results) {
        this.results = results;
        results.forEach((reading, own) -> readings.put(reading, new Claims(Scores.of(own))));
        Map<PaperReading, Claims> whole = new EnumMap<>(readings);
        if (!readings.containsKey(PaperReading.PAPER)) {
            whole.put(PaperReading.LITERAL, histogramsOrElseBest());
        }
        claims = ByReading.of(whole);
    }

    /** The report of a folder, whose run may be unfinished or still going. */
    public static VerdictsReport read(Path folder) {
        return new VerdictsReport(VerdictsFolder.read(folder));
    }

    /** The verdicts, for a terminal. */
    public String text() {
        List<Block> blocks = new ArrayList<>(List.of(new Heading("The paper's claims")));
        blocks.add(headlines());
        blocks.add(grid("Verdicts by reading", VerdictsReport::verdict));
        blocks.addAll(meanings());
        blocks.addAll(warnings());
        return PlainText.of(blocks);
    }

    /** Writes the tables, the figures and the page into a folder, and returns the page's path. */
    public Path write(Path folder) {
        List<Block> blocks = new ArrayList<>(opening());
        PaperReading leading = ByReading.leading(readings.keySet());
        blocks.addAll(new PaperLayout(of(leading), leading).blocks());
        blocks.addAll(detail());
        blocks.addAll(about());
        WholeFile.write(folder.resolve("verdicts.csv"), VerdictsCsv.of(claims));
        return Documents.write(folder, TITLE, blocks, blocks);
    }

    /** For a front page: each claim's verdict, and the paper's tables and figure beside ours. */
    List<Block> summary() {
        PaperReading leading = ByReading.leading(readings.keySet());
        List<Block> blocks = new ArrayList<>(warnings());
        blocks.add(new Heading("The paper's claims"));
        blocks.add(new Text(NAMES));
        blocks.add(headlines());
        blocks.addAll(meanings());
        blocks.addAll(RatioFigure.of(Map.of(leading, of(leading))));
        blocks.addAll(new PaperLayout(of(leading), leading).brief());
        return blocks;
    }

    private Block headlines() {
        return new Block.Rulings(claims.stream()
                .map(claim -> new Block.Ruling(claim.text(), claim.headline(), claim.reason()))
                .toList());
    }

    /** The claims by reading, the figure, and the paper's numbers beside ours. */
    private List<Block> opening() {
        List<Block> blocks = new ArrayList<>(warnings());
        blocks.add(new Heading("The paper's claims"));

        blocks.add(new Block.Rulings(
                readings.keySet().stream().map(PaperReading::toString).toList(),
                claims.stream()
                        .map(claim -> new Block.Ruling(
                                claim.text(), claim.headline(), cells(claim, VerdictsReport::verdict), claim.reason()))
                        .toList()));
        blocks.addAll(meanings());
        blocks.addAll(RatioFigure.of(readings));
        blocks.addAll(new BesidePaper(readings).blocks());
        return blocks;
    }

    private List<Block> meanings() {
        List<Block> blocks =
                new ArrayList<>(List.of(new Text(readings.containsKey(PaperReading.PAPER) ? HEADLINE : NO_HEADLINE)));
        results.forEach((name, own) -> blocks.add(
                new Note("'" + name + "': " + own.run().settings().reading().meaning())));
        return blocks;
    }

    private List<Block> detail() {
        List<Block> blocks = new ArrayList<>(List.of(new Heading("Would the paper's number of trials say the same?")));
        blocks.add(new Text("The trials are cut into blocks of 30, or 20 for the pedestrians, and each block is judged"
                + " alone. A rival with fewer blocks takes part with its first. A tie seldom shows in one block."));
        blocks.add(grid("Blocks with the verdict of the whole", VerdictsReport::agreement));
        blocks.add(new Heading("The tests"));
        blocks.add(new Text(ClaimsSection.RULE));
        for (ByReading claim : claims) {
            List<Block> tables = new ArrayList<>();
            claim.claims().forEach((reading, own) -> {
                String experiment =
                        own.outcomes().get(0).check().measure().experiments().get(0);
                if (of(reading).find(experiment).isPresent()) {
                    tables.add(ClaimsSection.table(own, " under " + reading));
                    tables.add(new Note(own.reason(reading)));
                }
            });
            blocks.add(new Fold(claim.text(), tables));
        }
        return blocks;
    }

    private List<Block> about() {
        List<Run> runs = results.values().stream().map(Results::run).toList();
        Run first = runs.get(0);
        long seed = first.settings().seed();
        boolean ofCommit = Protocol.seedOf(first.provenance().commit()).equals(OptionalLong.of(seed));
        List<Block> blocks = new ArrayList<>(List.of(new Heading("About this run")));
        blocks.add(new Text("Seed " + seed + (ofCommit ? ", the first seven hexadecimal digits of the commit" : "")
                + ". Run by " + AboutSection.describe(first.provenance()) + "."));
        runs.stream()
                .flatMap(run -> run.continuedBy().stream())
                .distinct()
                .forEach(other -> blocks.add(new Text("Continued by " + AboutSection.describe(other) + ".")));
        results.forEach((name, own) -> {
            String title = "Settings under " + name;
            blocks.add(
                    new Fold(title, List.of(AboutSection.tuning(title, own.run().choices()))));
        });
        return blocks;
    }

    private List<Block> warnings() {
        return AboutSection.warnings(List.copyOf(results.values()));
    }

    private Claims histogramsOrElseBest() {
        Claims literal = of(PaperReading.LITERAL);
        return new Claims(of(PaperReading.BEST).experiments().stream()
                .map(best -> literal.find(best.name()).orElse(best))
                .toList());
    }

    private Claims of(PaperReading reading) {
        return Objects.requireNonNull(readings.get(reading));
    }

    private Table grid(String title, Function<Claim, String> cell) {
        return new Table(
                title,
                1 + readings.size(),
                Stream.concat(Stream.of("claim"), readings.keySet().stream().map(PaperReading::toString))
                        .toList(),
                claims.stream()
                        .map(claim -> Stream.concat(Stream.of(claim.text()), cells(claim, cell).stream())
                                .toList())
                        .toList());
    }

    private static List<String> cells(ByReading claim, Function<Claim, String> cell) {
        return claim.claims().values().stream().map(cell).toList();
    }

    private static String verdict(Claim claim) {
        return claim.isFinished() ? claim.verdict().key() : Numbers.NONE;
    }

    private static String agreement(Claim claim) {
        List<Verdict> blocks = claim.byBlock();
        return blocks.isEmpty()
                ? Numbers.NONE
                : Collections.frequency(blocks, claim.verdict()) + " of " + blocks.size();
    }
}
