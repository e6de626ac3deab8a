package org.krabc.bench.report;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.krabc.bench.trial.PaperReading;

/** {@code verdicts.csv}: a line for each claim and reading, for the test that decides it. */
final class VerdictsCsv {
    private static final String HEADER =
            "claim,reading,verdict,experiment,metric,method,rival,ratio,low,high,trials,blocks,blocks_same,headline\n";

    private VerdictsCsv() {}

    static String of(List<ByReading> claims) {
        return claims.stream()
                .flatMap(claim -> claim.claims().keySet().stream().map(reading -> line(claim, reading)))
                .map(cells -> CSVFormat.RFC4180.format(cells.toArray()) + "\n")
                .collect(Collectors.joining("", HEADER, ""));
    }

    private static List<String> line(ByReading all, PaperReading reading) {
        Claim claim = all.under(reading);
        Optional<Claim.Outcome> deciding = claim.deciding();
        Contrast check = deciding.orElse(claim.outcomes().get(0)).check();
        Ratio ratio = deciding.flatMap(Claim.Outcome::ratio).orElse(new Ratio(Double.NaN, Double.NaN, Double.NaN, 0));
        List<Verdict> blocks = claim.byBlock();
        return List.of(
                claim.key(),
                reading.toString(),
                claim.verdict().key(),
                check.measure().name(),
                check.measure().metric(),
                check.method().name(),
                check.rival().name(),
                number(ratio.value()),
                number(ratio.low()),
                number(ratio.high()),
                String.valueOf(ratio.trials()),
                String.valueOf(blocks.size()),
                String.valueOf(Collections.frequency(blocks, claim.verdict())),
                all.headline().toLowerCase(Locale.ROOT));
    }

    /** A method may make no error at all, in a resample or even in every trial. */
    private static String number(double ratio) {
        return Double.isInfinite(ratio) ? "Inf" : Numbers.full(ratio);
    }
}
