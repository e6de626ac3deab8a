package org.krabc.bench.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.krabc.Interval;
import org.krabc.bench.compare.Trial;

/** {@code summary.csv}: a line for each experiment, budget, row and metric. */
final class SummaryCsv {
    private static final List<String> COLUMNS = List.of(
            "experiment", "method", "metric", "trials", "failed", "mean", "sd", "median", "paper_mean", "paper_sd");
    private static final List<String> OF_PAPER =
            List.of("paper_bound", "values", "mean_low", "mean_high", "against_kr_abc", "p_holm", "best", "budget");

    private SummaryCsv() {}

    static String of(List<Scores> experiments) {
        // A budget that was named may be the experiment's own.
        Set<List<String>> seen = new HashSet<>();
        return of(
                OF_PAPER,
                experiments.stream()
                        .flatMap(scores -> lines(scores).stream()
                                .filter(line -> seen.add(List.of(
                                        line.get(0),
                                        line.get(1),
                                        line.get(2),
                                        "" + scores.plan().budget()))))
                        .toList());
    }

    /** Lines with the columns that every summary starts with, and then some more. */
    static String of(List<String> more, List<List<String>> lines) {
        List<String> columns = Stream.concat(COLUMNS.stream(), more.stream()).toList();
        return Stream.concat(Stream.of(columns), lines.stream())
                .map(line -> CSVFormat.RFC4180.format(line.toArray()) + "\n")
                .collect(Collectors.joining());
    }

    private static List<List<String>> lines(Scores scores) {
        List<String> errors = scores.plan().errors();
        List<Map<String, PairedTest>> tests = errors.stream()
                .map(metric -> scores.against(Scores.KR_ABC, scores.methods(), metric))
                .toList();
        List<Optional<String>> best = errors.stream().map(scores::best).toList();
        List<List<String>> lines = new ArrayList<>();
        for (String method : scores.methods()) {
            for (int i = 0; i < errors.size(); i++) {
                Optional<PairedTest> test = Optional.ofNullable(tests.get(i).get(method));
                lines.add(line(
                        scores,
                        method,
                        errors.get(i),
                        test.map(PairedTest::outcome).orElse(""),
                        test.map(found -> Numbers.full(found.p())).orElse(""),
                        String.valueOf(best.get(i).equals(Optional.of(method)))));
            }
            Stream.concat(
                            scores.shares().stream()
                                    .filter(metric ->
                                            scores.summary(method, metric).size() > 0),
                            Stream.concat(
                                    scores.dataErrors().stream(), Stream.of(Trial.CPU_SECONDS, Trial.SIMULATIONS)))
                    .forEach(metric -> lines.add(line(scores, method, metric, "", "", "")));
        }
        return lines;
    }

    private static List<String> line(
            Scores scores, String method, String metric, String outcome, String p, String best) {
        RowSummary summary = scores.summary(method, metric);
        Interval interval = summary.interval();
        Optional<Paper.Printed> printed =
                Paper.figure(scores.subject(), method, metric).filter(any -> scores.hasOwnBudget());
        // A bound has a column of its own, so that the paper's two stay numeric.
        Optional<Paper.Printed> exact = printed.filter(figure -> !figure.isBound());
        return List.of(
                scores.name(),
                method,
                metric,
                String.valueOf(scores.trials(method).size()),
                String.valueOf(scores.failed(method)),
                Numbers.full(summary.mean()),
                Numbers.full(summary.sd()),
                Numbers.full(summary.median()),
                exact.map(Paper.Printed::mean).orElse(""),
                exact.map(Paper.Printed::sd).orElse(""),
                printed.filter(Paper.Printed::isBound).map(Paper.Printed::mean).orElse(""),
                String.valueOf(summary.size()),
                Numbers.full(interval.low()),
                Numbers.full(interval.high()),
                outcome,
                p,
                best,
                String.valueOf(scores.plan().budget()));
    }
}
