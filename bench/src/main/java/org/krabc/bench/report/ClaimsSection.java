package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.bench.report.Block.Fold;
import org.krabc.bench.report.Block.Heading;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.Block.Text;
import org.krabc.bench.report.Readings.Footnote;

/** The verdicts on the paper's claims, and the tests behind them. */
final class ClaimsSection {
    private static final String RULE =
            "A claim is a set of paired Wilcoxon tests, two-sided at the 5% level with Holm's"
                    + " correction within the claim. It is reproduced if every test is significant in the paper's direction,"
                    + " not reproduced if any is significant the other way, and otherwise undecided. Only the paper's own"
                    + " methods take part: kr-abc-auto never does. The experiments' tables correct over other families, so a"
                    + " close call may go the other way there.";

    private final Claims claims;
    private final List<Claim> all;

    /** A quick run does not have the paper's budgets, so it tests nothing. */
    private final boolean quick;

    ClaimsSection(List<Scores> experiments, boolean quick) {
        claims = new Claims(quick ? List.of() : experiments);
        all = claims.all();
        this.quick = quick;
    }

    /** One line for each claim, and the footnotes. */
    List<Block> verdicts() {
        List<Footnote> footnotes = new Readings(claims).footnotes();
        List<Block.Ruling> rulings = IntStream.range(0, all.size())
                .mapToObj(i -> new Block.Ruling(
                        all.get(i).text(),
                        all.get(i).verdict().words(),
                        (quick
                                        ? "A quick run does not have the paper's budgets."
                                        : all.get(i).reason())
                                + marks(footnotes, i)))
                .toList();
        List<Block> blocks = new ArrayList<>(List.of(new Heading("The paper's claims"), new Block.Rulings(rulings)));
        IntStream.range(0, footnotes.size())
                .forEach(i -> blocks.add(
                        new Note("Note " + (i + 1) + ". " + footnotes.get(i).text())));
        return blocks;
    }

    List<Block> tests() {
        List<Block> blocks = new ArrayList<>(List.of(new Heading("The tests"), new Text(RULE)));
        all.stream()
                .filter(Claim::isTested)
                .forEach(claim -> blocks.add(new Fold(claim.text(), List.of(table(claim)))));
        return blocks;
    }

    private static String marks(List<Footnote> footnotes, int claim) {
        return IntStream.range(0, footnotes.size())
                .filter(i -> footnotes.get(i).claims().contains(claim))
                .mapToObj(i -> " See note " + (i + 1) + ".")
                .collect(Collectors.joining());
    }

    private static Table table(Claim claim) {
        return new Table(
                claim.verdict().words() + ": " + claim.text(),
                2,
                List.of("the claim needs", "we find", "means", "p"),
                claim.outcomes().stream().map(ClaimsSection::row).toList());
    }

    private static List<String> row(Claim.Outcome outcome) {
        String statement = StringUtils.capitalize(outcome.check().statement());
        String found = switch (outcome.verdict()) {
            case REPRODUCED -> "so it is";
            case NOT_REPRODUCED -> "the opposite";
            case UNDECIDED -> "no clear difference";
        };
        return outcome.test()
                .map(test -> List.of(statement, found, outcome.check().means(), Numbers.brief(test.p(), 2)))
                .orElse(List.of(statement, "not run to the end", Numbers.NONE, Numbers.NONE));
    }
}
