package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.krabc.bench.report.Block.Fold;
import org.krabc.bench.report.Block.Heading;
import org.krabc.bench.report.Block.Note;
import org.krabc.bench.report.Block.Table;
import org.krabc.bench.report.Tables.Column;
import org.krabc.bench.trial.PaperReading;

/** The paper's mean errors, and ours under each reading. */
record BesidePaper(Map<PaperReading, Claims> readings) {
    /** A baseline that is this many times worse than in the paper, at its best settings, needs a reason. */
    private static final double SUSPECT = 1.25;

    private static final List<String> METHODS = Stream.of(
                    List.of(Scores.KR_ABC, "kr-abc-less"), Claims.RIVALS, List.of(Claims.NOISY))
            .flatMap(List::stream)
            .toList();

    /** Empty if no row that the claims need is finished. */
    List<Block> blocks() {
        List<Measure> measures = Measure.RANKED.stream()
                .filter(measure -> !methods(measure).isEmpty())
                .toList();
        if (measures.isEmpty()) {
            return List.of();
        }
        List<Block> blocks = new ArrayList<>(List.of(new Heading("The paper's numbers beside ours")));
        blocks.add(overview(
                "KR-ABC's mean error",
                measures,
                measure -> printed(measure, Scores.KR_ABC),
                (claims, measure) -> summary(claims, measure, Scores.KR_ABC).meanWithMedian()));
        if (measures.stream().flatMap(measure -> methods(measure).stream()).anyMatch(Claims.RIVALS::contains)) {
            blocks.add(overview(
                    "The mean error of its best rival",
                    measures,
                    BesidePaper::printedRival,
                    BesidePaper::closestRival));
        }
        blocks.add(new Note(RowSummary.MEDIANS + " The paper prints no numbers for the stable law."));
        suspects().ifPresent(blocks::add);
        blocks.add(new Fold(
                "Every method",
                Stream.<Block>concat(measures.stream().map(this::table), Stream.of(new Note(RowSummary.LOWEST)))
                        .toList()));
        return blocks;
    }

    /** One short table, for a terminal. */
    static List<Block> ownErrors(Claims claims) {
        List<List<String>> rows = Measure.RANKED.stream()
                .filter(measure -> Paper.prints(measure.name(), measure.metric())
                        && claims.errors(measure, Scores.KR_ABC).isPresent())
                .map(measure -> {
                    RowSummary ours = summary(claims, measure, Scores.KR_ABC);
                    return List.of(
                            measure.title(),
                            printed(measure, Scores.KR_ABC),
                            ours.meanWithMedian(),
                            String.valueOf(ours.size()));
                })
                .toList();
        return rows.isEmpty()
                ? List.of()
                : List.of(new Table(
                        "KR-ABC's mean error, at the paper's budgets",
                        1,
                        List.of("experiment", "paper", "here", "trials"),
                        rows));
    }

    private Table overview(
            String title,
            List<Measure> measures,
            Function<Measure, String> paper,
            BiFunction<Claims, Measure, String> ours) {
        List<String> header = Stream.concat(
                        Stream.of("experiment", "printed"),
                        readings.keySet().stream().map(this::heading))
                .toList();
        List<List<String>> rows = measures.stream()
                .map(measure -> Stream.concat(
                                Stream.of(measure.title(), paper.apply(measure)),
                                readings.values().stream().map(claims -> ours.apply(claims, measure)))
                        .toList())
                .toList();
        return new Table(title, 1, header, rows);
    }

    private Table table(Measure measure) {
        List<String> methods = methods(measure);
        Optional<String> inPaper = RowSummary.lowest(methods, method -> paperMean(measure, method));
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("printed", method -> RowSummary.mark(inPaper, method) + printed(measure, method)));
        readings.forEach((reading, claims) -> {
            Optional<String> lowest = RowSummary.lowest(
                    methods, method -> summary(claims, measure, method).mean());
            columns.add(new Column(
                    heading(reading),
                    method -> RowSummary.mark(lowest, method)
                            + summary(claims, measure, method).meanWithMedian()));
        });
        Claims any = readings.values().iterator().next();
        columns.add(new Column(
                "trials", method -> String.valueOf(summary(any, measure, method).size())));
        return Tables.byMethod(measure.title(), methods, columns);
    }

    /** A run of one reading need not name it, and with automatic features its name would mislead. */
    private String heading(PaperReading reading) {
        return readings.size() == 1 ? "here" : reading.toString();
    }

    private Optional<Note> suspects() {
        Claims best = readings.getOrDefault(PaperReading.BEST, new Claims(List.of()));
        String suspects = Stream.of(Measure.BLOWFLY, Measure.PHI, Measure.MU)
                .flatMap(measure -> Claims.RIVALS.stream()
                        .filter(rival -> summary(best, measure, rival).mean() > SUSPECT * paperMean(measure, rival))
                        .map(rival -> rival + " (" + measure.title() + ", "
                                + Numbers.brief(summary(best, measure, rival).mean(), 2) + " for "
                                + printed(measure, rival) + ")"))
                .collect(Collectors.joining("; "));
        return Optional.of(new Note("Even at their best settings, these baselines have over " + SUSPECT + " times the"
                        + " paper's error: " + suspects + ". docs/reproducing.md gives the reasons that we know."))
                .filter(note -> !suspects.isEmpty());
    }

    private List<String> methods(Measure measure) {
        return METHODS.stream()
                .filter(method -> readings.values().stream()
                        .anyMatch(claims -> claims.errors(measure, method).isPresent()))
                .toList();
    }

    private static String closestRival(Claims claims, Measure measure) {
        return RowSummary.lowest(
                        Claims.RIVALS, rival -> summary(claims, measure, rival).mean())
                .map(rival -> rival + " " + summary(claims, measure, rival).meanWithMedian())
                .orElse(Numbers.NONE);
    }

    private static String printedRival(Measure measure) {
        return RowSummary.lowest(Claims.RIVALS, rival -> paperMean(measure, rival))
                .map(rival -> rival + " " + printed(measure, rival))
                .orElse(Numbers.NONE);
    }

    private static RowSummary summary(Claims claims, Measure measure, String method) {
        return new RowSummary(Arrays.stream(claims.errors(measure, method).orElse(new double[0]))
                .filter(Double::isFinite));
    }

    private static String printed(Measure measure, String method) {
        return Paper.figure(measure.name(), method, measure.metric())
                .map(Paper.Printed::mean)
                .orElse(Numbers.NONE);
    }

    /** A bound such as >1e+6 counts as its number. */
    private static double paperMean(Measure measure, String method) {
        return Paper.figure(measure.name(), method, measure.metric())
                .map(figure -> Double.parseDouble(figure.mean().replace(">", "")))
                .orElse(Double.NaN);
    }
}
