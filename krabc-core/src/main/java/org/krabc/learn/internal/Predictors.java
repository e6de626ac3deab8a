package org.krabc.learn.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.Inputs;

/** What a row of one column may follow: its own past, the other columns, the row's inputs, and their products. */
final class Predictors {
    private static final double[] DECAYS = {0.5, 0.8, 0.95};
    private static final double[] LEARNING_RATES = {0.08, 0.22, 0.45, 0.8};
    private static final int MOST_INPUTS = 5;
    private static final int LONGEST_WAIT = 4;

    private final Lags lags;
    private final int column;
    private final double[] knots;
    private final List<double[]> fixed = new ArrayList<>();
    private final List<double[]> fadings;
    private final double[][] inputs;

    /** With no knots, the column is taken to have two values. */
    Predictors(Data observed, int column, double[] knots) {
        this.column = column;
        this.knots = knots;
        lags = new Lags(observed);
        fadings = lags.fadings();
        DoubleStream.of(1, 0, 0.6, 0.85).mapToObj(lags::start).forEach(fixed::add);
        Inputs known = observed.inputs();
        inputs = known.names().stream()
                .filter(name -> Stream.of(known.timeName(), known.groupName()).noneMatch(Optional.of(name)::equals))
                .map(name -> numbers(known, name))
                .filter(values -> StatUtils.variance(values) > 0)
                .limit(MOST_INPUTS)
                .map(StatUtils::normalize)
                .toArray(double[][]::new);
    }

    /** An input as numbers. Of one that is text, whether a row has the first row's word. */
    static double[] numbers(Inputs known, String name) {
        return known.isText(name) ? isFirstWord(known.texts(name)) : known.numbers(name);
    }

    private static double[] isFirstWord(List<String> texts) {
        return texts.stream()
                .mapToDouble(text -> text.equals(texts.get(0)) ? 1 : 0)
                .toArray();
    }

    Lags lags() {
        return lags;
    }

    int column() {
        return column;
    }

    /** The terms for some warped columns, with these longer lags too. */
    double[][] of(double[][] series, List<Integer> delays) {
        double[] own = series[column];
        double[] last = lags.lagged(own, 1);
        List<double[]> terms = new ArrayList<>(fixed.subList(0, 3));
        terms.add(last);
        if (lags.isGrouped()) {
            double[] highest = lags.runningMaximum(own);
            terms.addAll(List.of(lags.runningMean(own), highest, MathArrays.ebeMultiply(highest, fixed.get(2))));
        }
        // The hazard of a renewal process, as where a hidden death ends all sightings.
        IntStream.range(0, knots.length == 0 ? LONGEST_WAIT : 0).forEach(rows -> terms.add(lags.waited(own, rows)));
        for (double[] term : List.copyOf(terms)) {
            Arrays.stream(inputs).forEach(input -> terms.add(MathArrays.ebeMultiply(term, input)));
        }
        terms.addAll(List.of(fixed.get(3), lags.lagged(own, 2)));
        terms.addAll(fadings);
        terms.addAll(lags.smoothed(own, DECAYS, 0));
        Arrays.stream(knots).forEach(knot -> terms.add(ConditionalMoments.above(last, knot)));
        fadings.forEach(fading -> terms.add(MathArrays.ebeMultiply(last, fading)));
        for (int delay : delays) {
            double[] delayed = lags.lagged(own, delay);
            terms.add(delayed);
            IntStream.iterate(0, k -> k < knots.length, k -> k + 3)
                    .forEach(k -> terms.add(ConditionalMoments.above(delayed, knots[k])));
        }
        for (int other = 0; other < series.length; other++) {
            if (other != column) {
                double[] before = lags.lagged(series[other], 1);
                terms.addAll(List.of(before, MathArrays.ebeMultiply(before, last)));
                terms.addAll(knots.length == 0 ? remembered(series[other], own) : List.of());
            }
            if (other < column) {
                terms.add(series[other]);
            }
        }
        return terms.toArray(double[][]::new);
    }

    /** Fading means of what came with either value of a choice, as an agent that learns would keep them. */
    private List<double[]> remembered(double[] outcomes, double[] choices) {
        List<double[]> memories = new ArrayList<>();
        for (double rate : LEARNING_RATES) {
            double[][] means = new double[2][outcomes.length];
            for (int t = 1; t < outcomes.length; t++) {
                if (!lags.isFirst(t)) {
                    int chosen = choices[t - 1] > 0 ? 1 : 0;
                    means[chosen][t] = means[chosen][t - 1] + rate * (outcomes[t - 1] - means[chosen][t - 1]);
                    means[1 - chosen][t] = means[1 - chosen][t - 1];
                }
            }
            memories.addAll(List.of(means));
        }
        return memories;
    }
}
