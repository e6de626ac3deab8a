package org.krabc.fit.internal.page;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.Interval;
import org.krabc.data.Data;
import org.krabc.fit.internal.draw.Scale;
import org.krabc.fit.internal.folder.Details;
import org.krabc.fit.internal.folder.Result;
import org.krabc.fit.internal.folder.StoredRun;

/**
 * One estimated number, and all that is known of it.
 *
 * @param index its place among a simulation's parameters
 * @param prior quantiles at the middles of equal steps of probability; none in format 1
 * @param draws from the posterior; none for a point estimator
 */
record EstimatedNumber(int index, Result.Row row, boolean whole, boolean logarithmic, double[] prior, double[] draws) {

    static List<EstimatedNumber> of(StoredRun run, Result result, Optional<Details> details) {
        List<Result.Row> rows = result.rows();
        Optional<Data> draws = details.map(Details::draws).map(block -> run.table(block, Data.Kind.SAMPLE));
        return IntStream.range(0, rows.size())
                .mapToObj(i -> of(
                        i,
                        rows.get(i),
                        details.map(all -> all.priors().get(i))
                                .orElse(new Details.Marginal(false, false, new double[0])),
                        draws.map(table -> table.column(i)).orElse(new double[0])))
                .toList();
    }

    private static EstimatedNumber of(int index, Result.Row row, Details.Marginal prior, double[] draws) {
        // Limits may be wider than the prior, and reach below zero.
        boolean positive = row.value() > 0 && row.interval().map(Interval::low).orElse(1.0) >= 0;
        return new EstimatedNumber(
                index, row, prior.whole(), prior.logarithmic() && positive && !prior.whole(), prior.quantiles(), draws);
    }

    String label() {
        return row.label();
    }

    Scale scale(String title) {
        return !row.words().isEmpty()
                ? Scale.names(row.words())
                : logarithmic ? Scale.log(title) : whole ? Scale.whole(title) : Scale.linear(title);
    }

    /** A value on the scale that distances are taken on. */
    double place(double value) {
        return logarithmic ? Math.log(value) : value;
    }

    double valueAt(double place) {
        return logarithmic ? Math.exp(place) : place;
    }

    /** The share of the prior below a value. */
    double rank(double value) {
        int found = Arrays.binarySearch(prior, value);
        int above = found < 0 ? -found - 1 : found;
        if (above == 0 || above == prior.length) {
            return above == 0 ? 0 : 1;
        }
        return (above - 0.5 + (value - prior[above - 1]) / (prior[above] - prior[above - 1])) / prior.length;
    }

    /** A standard error in {@link #place}s: by the interval, or failing that a tenth of the prior's range. */
    double unit() {
        double width = row.interval()
                .map(range -> place(range.high()) - place(range.low()))
                .orElse(Double.NaN);
        if ((whole && width == 0) || !row.words().isEmpty()) {
            return 0.25;
        }
        if (width > 0 && Double.isFinite(width)) {
            return width / 4;
        }
        double range = prior.length == 0 ? 0 : place(prior[prior.length - 1]) - place(prior[0]);
        return range > 0 && Double.isFinite(range) ? range / 10 : 1;
    }
}
