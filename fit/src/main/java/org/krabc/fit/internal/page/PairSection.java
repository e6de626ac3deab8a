package org.krabc.fit.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.krabc.fit.internal.draw.Figure;
import org.krabc.fit.internal.draw.Page;
import org.krabc.fit.internal.folder.StoredCall;
import org.krabc.internal.check.PlainStatistics;

/** Parameters two at a time, which shows those that trade against each other, and separate modes. */
record PairSection(List<EstimatedNumber> unknowns, List<StoredCall> simulations) {
    private static final int MOST_PAIRS = 15;
    private static final int MOST_DOTS = 500;

    private record Pair(EstimatedNumber across, EstimatedNumber up, double correlation) {}

    void addTo(Page page) {
        double[][] dots = unknowns.stream().map(this::dots).toArray(double[][]::new);
        if (unknowns.size() < 2 || dots[0].length == 0) {
            return;
        }
        double[][] places = unknowns.stream()
                .map(unknown ->
                        Arrays.stream(dots[unknown.index()]).map(unknown::place).toArray())
                .toArray(double[][]::new);
        List<Pair> pairs = new ArrayList<>();
        for (int j = 0; j < places.length; j++) {
            for (int k = j + 1; k < places.length; k++) {
                double correlation = PlainStatistics.correlation(places[j], places[k], 0);
                pairs.add(new Pair(unknowns.get(j), unknowns.get(k), Double.isNaN(correlation) ? 0 : correlation));
            }
        }
        String which = "";
        if (pairs.size() > MOST_PAIRS) {
            pairs.sort(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())));
            which = " These are the " + MOST_PAIRS + " most correlated of " + pairs.size() + " pairs.";
        }
        boolean several = unknowns.get(0).row().modes().length > 1;
        page.heading("Pairs of parameters")
                .figures(
                        (isPosterior()
                                        ? "Draws from the posterior, "
                                        : "Where the method last simulated, which is not a posterior, ")
                                + (several ? "and the modes" : "and the estimate") + " in red." + which,
                        pairs.stream()
                                .limit(MOST_PAIRS)
                                .map(pair -> chart(pair, dots))
                                .toList());
    }

    private boolean isPosterior() {
        return unknowns.get(0).draws().length > 0;
    }

    private double[] dots(EstimatedNumber unknown) {
        if (isPosterior()) {
            double[] draws = unknown.draws();
            int count = Math.min(MOST_DOTS, draws.length);
            return IntStream.range(0, count)
                    .mapToDouble(k -> draws[(int) ((long) k * draws.length / count)])
                    .toArray();
        }
        int count = Math.min(MOST_DOTS, simulations.size() / 3);
        return simulations.subList(simulations.size() - count, simulations.size()).stream()
                .mapToDouble(entry -> entry.parameters()[unknown.index()])
                .toArray();
    }

    private Figure chart(Pair pair, double[][] dots) {
        EstimatedNumber across = pair.across();
        EstimatedNumber up = pair.up();
        return new Figure("", across.scale(across.label()), up.scale(up.label()))
                .size(FitPage.SMALL_PANEL, 190)
                .dots("", isPosterior() ? 0 : Figure.GREY, dots[across.index()], dots[up.index()])
                .markers("", 1, across.row().modes(), up.row().modes());
    }
}
