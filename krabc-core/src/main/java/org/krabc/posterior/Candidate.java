package org.krabc.posterior;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.internal.math.Matrices;
import org.krabc.learn.internal.Simulated;
import org.krabc.learn.internal.surrogate.HeldOutRanks;
import org.krabc.learn.internal.surrogate.ModelSelection;
import org.krabc.learn.internal.surrogate.Pairs;
import org.krabc.learn.internal.surrogate.RowByRow;
import org.krabc.learn.internal.surrogate.Scaling;
import org.krabc.learn.internal.surrogate.Surrogate;

/** The choice among surrogates on one view of the data, once its numbers are scaled. */
final class Candidate {
    private final ModelSelection selection;
    private final Optional<RowByRow> byRow;
    private final Pairs pairs;
    private final double[] observed;

    Candidate(
            Representation representation,
            Regressors regressors,
            ToDoubleFunction<Simulated> weight,
            UniformRandomProvider random) {
        byRow = representation.byRow();
        Pairs plain = representation.pairs(regressors);
        Pairs data = new Pairs(new double[0][], Matrices.transpose(new double[][] {representation.observed()}));
        // The cells of a column share one scale if they are to share one model.
        RowByRow layout = byRow.orElse(new RowByRow(1, representation.observed().length, 0));
        Scaling scaling = new Scaling(layout.pooled(plain), layout.pooled(data).outputs(), random);
        pairs = new Pairs(plain.inputs(), layout.unpooled(scaling.outputs()));
        observed = Matrices.transpose(layout.unpooled(scaling.observed()))[0];
        double[] weights =
                representation.simulations().stream().mapToDouble(weight).toArray();
        selection = byRow.isPresent() ? layout.selection(pairs, weights) : new ModelSelection(pairs, weights);
    }

    /** The candidate that says most of the parameters of held-out simulations, after it has tried all families. */
    static Optional<Candidate> best(List<Candidate> candidates, TrainingBudget budget, UniformRandomProvider random) {
        // The law of a row is seldom Gaussian, so the cheap families say little of its promise.
        List<Candidate> near = Stream.concat(
                        leading(
                                candidates.stream()
                                        .filter(each -> each.byRow.isEmpty())
                                        .toList(),
                                budget.slack())
                                .stream(),
                        candidates.stream().filter(each -> each.byRow.isPresent()))
                .toList();
        near.forEach(candidate -> candidate.selection.widen(budget.networkSteps(), random));
        return leading(near, 0).stream().findFirst();
    }

    boolean isByRow() {
        return byRow.isPresent();
    }

    /** How well its winner tells which held-out parameters made which outputs. */
    HeldOutRanks matching() {
        return HeldOutRanks.of(whole(selection.trained()), pairs.within(0));
    }

    /** The log likelihood of the observed data at inputs, which are columns. */
    Function<double[][], double[]> likelihood(TrainingBudget budget) {
        // A model of one row has had examples enough, and is costly to evaluate.
        Surrogate surrogate =
                whole(budget == TrainingBudget.FINAL && byRow.isEmpty() ? selection.refitted() : selection.quickly());
        return inputs -> surrogate.logLikelihood(inputs, observed);
    }

    private Surrogate whole(Surrogate winner) {
        return byRow.map(layout -> layout.joined(winner)).orElse(winner);
    }

    private static List<Candidate> leading(List<Candidate> candidates, double slack) {
        if (candidates.size() < 2) {
            return candidates;
        }
        double[] information = candidates.stream()
                .mapToDouble(each -> each.matching().information())
                .toArray();
        double least = StatUtils.max(information) - slack;
        return IntStream.range(0, information.length)
                .filter(i -> information[i] >= least)
                .mapToObj(candidates::get)
                .toList();
    }
}
