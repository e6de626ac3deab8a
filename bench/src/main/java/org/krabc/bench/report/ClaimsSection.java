package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.krabc.bench.report.Block.Fold;
import org.krabc.bench.report.Block.Heading;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.Block.Text;
import org.krabc.bench.report.Footnotes.Footnote;
import org.krabc.bench.trial.PaperReading;

/** The verdicts on the paper's claims, and the tests behind them. */
final class ClaimsSection {
    static final String RULE = "A test is significant if two things agree: a paired Wilcoxon test, two-sided at the 5%"
            + " level with Holm's correction within the claim, and the paired 95% bootstrap interval of the ratio of the"
            + " mean errors. A claim is not reproduced if any test is significant against the paper, and reproduced if all"
            + " are for it. A claim to be best is a tie if some rival's interval holds 1 and lies within 0.8 to 1.25."
            + " Otherwise it is undecided. Only the paper's own methods take part: kr-abc-auto never does.";

    private static final String ONE_RUN = "These verdicts are of this one run: one seed, one reading, and often too few"
            + " trials for a close call. 'krabc verdicts' tests the claims under four readings, with more trials.";

    private final Claims claims;
    private final List<Claim> all;
    private final List<Claim> tested;
    private final PaperReading reading;

    /** A quick run does not have the paper's budgets, so it tests nothing. */
    private final boolean quick;

    ClaimsSection(List<Scores> experiments, PaperReading reading, boolean quick) {
        claims = new Claims(quick ? List.of() : experiments);
        all = claims.all();
        tested = all.stream().filter(Claim::isTested).toList();
        this.reading = reading;
        this.quick = quick;
    }

    /** One line for each claim, and the footnotes; or why the run tests none. */
    List<Block> verdicts() {
        if (tested.isEmpty()) {
            String lacking = quick ? "the paper's budgets" : "the methods or trials that they need";
            return List.of(new Text("This run tests none of the paper's claims, since it lacks " + lacking + "."));
        }
        return verdicts(all);
    }

    /** The same, for the claims that this run can test. */
    List<Block> tested() {
        return tested.isEmpty() ? List.of() : verdicts(tested);
    }

    /** KR-ABC's errors beside those that the paper prints, if the run has any. */
    List<Block> ownErrors() {
        return BesidePaper.ownErrors(claims);
    }

    private List<Block> verdicts(List<Claim> shown) {
        List<Footnote> footnotes = new Footnotes(claims, reading).all();
        List<Block.Ruling> rulings = shown.stream()
                .map(claim -> new Block.Ruling(
                        claim.text(), claim.verdict().words(), claim.reason() + marks(footnotes, claim.key())))
                .toList();
        List<Block> blocks = new ArrayList<>(
                List.of(new Heading("The paper's claims, in this run"), new Text(ONE_RUN), new Block.Rulings(rulings)));
        IntStream.range(0, footnotes.size())
                .forEach(i -> blocks.add(
                        new Note("Note " + (i + 1) + ". " + footnotes.get(i).text())));
        return blocks;
    }

    /** The figure of the ratios, and the paper's numbers beside this run's. */
    List<Block> numbers() {
        Map<PaperReading, Claims> one = Map.of(reading, claims);
        return Stream.of(RatioFigure.of(one), new BesidePaper(one).blocks())
                .flatMap(List::stream)
                .toList();
    }

    List<Block> tests() {
        if (tested.isEmpty()) {
            return List.of();
        }
        List<Block> blocks = new ArrayList<>(
                List.of(
                        new Heading("The tests"),
                        new Text(
                                RULE
                                        + " The experiments' tables use the ranks alone and correct over other families, so a close call may go the other way there.")));
        tested.forEach(claim -> blocks.add(new Fold(claim.text(), List.of(table(claim, "")))));
        return blocks;
    }

    private static String marks(List<Footnote> footnotes, String claim) {
        return IntStream.range(0, footnotes.size())
                .filter(i -> footnotes.get(i).claims().contains(claim))
                .mapToObj(i -> " See note " + (i + 1) + ".")
                .collect(Collectors.joining());
    }

    /** Its name leaves out the verdict, which may change as a run grows, so that its file is replaced and not left behind. */
    static Table table(Claim claim, String qualifier) {
        return new Table(
                claim.verdict().words() + qualifier + ": " + claim.text(),
                2,
                List.of("the claim needs", "we find", "means", "ratio (95% interval)", "p", "trials"),
                claim.outcomes().stream().map(ClaimsSection::row).toList(),
                "claim-" + claim.key() + qualifier.replace(' ', '-'));
    }

    private static List<String> row(Claim.Outcome outcome) {
        Contrast check = outcome.check();
        String statement = StringUtils.capitalize(check.comparing("is %s than", true));
        String found = switch (outcome.verdict()) {
            case REPRODUCED -> "so it is";
            case TIE -> "a tie";
            case NOT_REPRODUCED -> "the opposite";
            case UNDECIDED -> "no clear difference";
        };
        return outcome.test()
                .map(test -> List.of(
                        statement,
                        found,
                        check.means(),
                        outcome.ratio().orElseThrow().text(),
                        Numbers.brief(test.p(), 2),
                        String.valueOf(check.trials())))
                .orElse(List.of(
                        statement, "not run to the end", Numbers.NONE, Numbers.NONE, Numbers.NONE, Numbers.NONE));
    }
}
