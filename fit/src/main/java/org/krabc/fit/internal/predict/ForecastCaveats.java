package org.krabc.fit.internal.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.krabc.Caveat;
import org.krabc.data.Data;
import org.krabc.io.program.protocol.Target;

/** What a reader would take a prediction to say, though it does not. */
public record ForecastCaveats(StoredFit fit, Target observed, Target wanted, boolean conditioned, boolean askedAnew) {
    public List<Caveat> all() {
        List<String> texts = new ArrayList<>();
        boolean otherRows = !wanted.equals(observed);
        boolean anew = otherRows && !conditioned && wanted.kind() == Data.Kind.SERIES;
        if (fit.spread().isEmpty()) {
            texts.add(
                    fit.settings().method()
                            + " gives no uncertainty, so all simulations are at its estimate, and the bands are too narrow. Fit by the default method.");
        }
        if (anew && fit.remembers() && !askedAnew) {
            texts.add(
                    "Each simulation runs from the start, and is not conditioned on the last observed state. So the bands are those of a new series of this model, and no forecast of this one's next steps. A forecast needs "
                            + Conditioning.FEWEST + " draws, and a series of numbers whose rows do not vary.");
        }
        if (anew && firstTime(wanted) > firstTime(observed)) {
            texts.add(
                    "The times begin after the data's first. If the simulator starts at the first time that it is given, give the earlier ones too.");
        }
        if (wanted.inputs().groupName().isPresent() && !conditioned && fit.remembers()) {
            texts.add(
                    "Each group is simulated as a new unit with those inputs, and keeps nothing that its own data showed.");
        }
        if (otherRows
                && fit.law().isEmpty()
                && fit.noise().filter(ForecastCaveats::varies).isPresent()) {
            texts.add(
                    "The errors of measurement differ between the observed rows. A new row has their root mean square, within its group if that was observed.");
        }
        if (wanted.rowsVary()) {
            texts.add(
                    "Rows vary, so each row's band is that of the simulations which have so many. For totals, use the table of simulations.");
        }
        return texts.stream().map(text -> new Caveat(Caveat.Kind.METHOD, text)).toList();
    }

    private static double firstTime(Target target) {
        return target.inputs().times().map(StatUtils::min).orElse(0.0);
    }

    private static boolean varies(Data levels) {
        return IntStream.range(0, levels.columns())
                .anyMatch(j -> StatUtils.max(levels.column(j)) > 1.2 * StatUtils.min(levels.column(j)));
    }
}
