package org.krabc.learn.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.internal.math.Whitening;
import org.krabc.kernel.internal.Cores;

/**
 * Learns features from a cloud of simulations. It fits several models that do have a likelihood, takes their scores as
 * features beside the fixed ones, and keeps what best predicts the parameters of left-out simulations.
 */
public final class Learner {
    /** Up to this many sets of features are joined, so that each parameter can draw on its own best. */
    private static final int COMBINED = 3;
    /** Features kept of each set, where there are several: the rest add less than they cost. */
    private static final int MOST_AMONG_MANY = 128;
    /** A family that is not among the best few, and leaves a log variance higher by this much, is tried no more. */
    private static final double HOPELESS = 0.1;
    /** Simulations that a family must have lost on; with fewer, one of many features has had no chance. */
    private static final int FAIR_TRIAL = 300;

    /** What a set must gain, in log variance over all directions, for each e-fold of its number of features. */
    private static final double PARSIMONY = 0.15;

    private final Data observed;
    private final double[] fixed;
    private final List<FeatureFamily> all;
    /** Those that are still tried. */
    private final List<FeatureFamily> families;

    private final Optional<RowLikelihood> rows;
    private final double penalty;

    private Learner(
            Data observed, double[] fixed, List<FeatureFamily> families, Optional<RowLikelihood> rows, double penalty) {
        this.observed = observed;
        this.fixed = fixed;
        all = families;
        this.families = new ArrayList<>(families);
        this.rows = rows;
        this.penalty = penalty;
    }

    /** A learner that tries every family of models beside the {@code fixed} features of the observed data. */
    public static Learner thorough(Data observed, double[] fixed) {
        return new Learner(
                observed,
                fixed,
                List.of(
                        new FeatureFamily(MeanResponse::learn, true),
                        new FeatureFamily(training -> training.asTables(MeanResponse::learn), true),
                        new FeatureFamily(Dependence::learn, false),
                        new FeatureFamily(Autoregression::learn, false),
                        new FeatureFamily(OwnAutoregression::learn, false),
                        new FeatureFamily(Volatility::learn, false),
                        new FeatureFamily(HiddenStates::few, false),
                        new FeatureFamily(HiddenStates::many, false),
                        new FeatureFamily(PrincipalAxes::learn, false)),
                Optional.empty(),
                0);
    }

    /** A learner that has only the fixed features to choose from. */
    public static Learner fixedOnly(Data observed, double[] fixed) {
        return new Learner(observed, fixed, List.of(), Optional.empty(), 0);
    }

    /** This learner, which also tries a likelihood of the rows. The learners that are made from it share that. */
    public Learner with(RowLikelihood likelihood) {
        return new Learner(observed, fixed, all, Optional.of(likelihood), penalty);
    }

    /** A learner with the same families, which has learnt nothing yet. */
    public Learner fresh() {
        return new Learner(
                observed, fixed, all.stream().map(FeatureFamily::fresh).toList(), rows, 0);
    }

    /** A fresh learner with only the cheap families, which still hold far from the data. */
    public Learner quick() {
        return new Learner(
                observed,
                fixed,
                all.stream()
                        .filter(FeatureFamily::followsParameters)
                        .map(FeatureFamily::fresh)
                        .toList(),
                rows,
                0);
    }

    /** This learner, taking more features only for a clear gain. Each needless one lets a slight misfit sway the answer. */
    public Learner parsimonious() {
        return new Learner(observed, fixed, all, rows, PARSIMONY);
    }

    /** The summary that best tells where in the cloud a simulation was made. The cloud's points must not all be one. */
    public Summary summarise(List<Simulated> cloud) {
        boolean whole =
                cloud.size() >= FeatureFamily.FEWEST && Simulated.outputs(cloud).size() == cloud.size();
        return summarise(cloud, Simulated::point, rows.filter(any -> whole).map(likelihood -> likelihood.learn(cloud)));
    }

    /** The summary that best tells some other numbers of a simulation. */
    public Summary summarise(List<Simulated> cloud, Function<Simulated, double[]> target) {
        return summarise(cloud, target, Optional.empty());
    }

    private Summary summarise(
            List<Simulated> cloud, Function<Simulated, double[]> target, Optional<RowLikelihood.Estimates> ofRows) {
        List<Simulated> whole =
                cloud.stream().filter(one -> one.output().isPresent()).toList();
        double[][] places = whole.stream().map(target).toArray(double[][]::new);
        List<Simulated> used = cloud;
        List<Source> sources = new ArrayList<>(List.of(new Source(Simulated::features, fixed)));
        if (whole.size() >= FeatureFamily.FEWEST && Whitening.of(places).rank() > 0) {
            TrainingData training = new TrainingData(
                    observed,
                    Whitening.of(places).whiten(places),
                    whole.stream().map(one -> one.output().orElseThrow()).toList());
            families.forEach(family -> sources.addAll(family.sources(cloud, whole, training)));
            used = cloud.stream()
                    .filter(one -> families.stream().allMatch(family -> family.knows(one)))
                    .toList();
        }
        if (2 * used.size() < Math.min(cloud.size(), FAIR_TRIAL)) {
            // Too few still have their outputs: the fixed features of them all say more.
            used = cloud;
            sources.subList(1, sources.size()).clear();
        }
        double[][] targets = used.stream().map(target).toArray(double[][]::new);
        Whitening whitening = Whitening.of(targets);
        ofRows.map(RowLikelihood.Estimates::source)
                .ifPresent(peaks -> sources.add(new Source(
                        peaks.features().andThen(whitening::whiten), whitening.whiten(peaks.observed()), true)));
        List<Choice> choices = choose(sources, used, whitening.whiten(targets));
        Choice best = choices.get(0);
        return new Summary(
                used,
                whitening,
                best.prediction.leftOut(),
                best.prediction.observed(),
                best.prediction.extrapolation(),
                choices.stream()
                        .skip(1)
                        .map(Choice::prediction)
                        .filter(best.prediction::disagreesWith)
                        .map(ParameterRegression::observed)
                        .findFirst(),
                best::of,
                ofRows.map(RowLikelihood.Estimates::covariance));
    }

    /** Every set of features learnt so far. One that says little of the parameters may still show a misfit. */
    public List<Function<Data, double[]>> learnt() {
        return all.stream()
                .flatMap(family -> family.blocks().stream())
                .<Function<Data, double[]>>map(block -> block::of)
                .toList();
    }

    /**
     * A way to take features, and what it gives for the observed data.
     *
     * @param estimates whether the first features are estimates of the parameters, one of each
     */
    record Source(Function<Simulated, double[]> features, double[] observed, boolean estimates) {
        Source(Function<Simulated, double[]> features, double[] observed) {
            this(features, observed, false);
        }

        static Source joined(Source one, Source other) {
            List<Source> parts = other.estimates ? List.of(other, one) : List.of(one, other);
            return new Source(
                    each -> MathArrays.concatenate(parts.stream()
                            .map(part -> part.features.apply(each))
                            .toArray(double[][]::new)),
                    MathArrays.concatenate(parts.stream().map(Source::observed).toArray(double[][]::new)),
                    parts.get(0).estimates);
        }
    }

    private record Choice(Source source, ParameterRegression prediction) {
        static Choice of(Source source, List<Simulated> cloud, double[][] white, int mostFeatures) {
            return new Choice(
                    source,
                    new ParameterRegression(
                            cloud.stream().map(source.features()).toArray(double[][]::new),
                            source.observed(),
                            white,
                            mostFeatures,
                            source.estimates()));
        }

        double[] of(Simulated one) {
            return prediction.of(source.features().apply(one));
        }

        double loss() {
            return prediction.loss();
        }
    }

    /**
     * The best source, joined by the next best for as long as that gains; and then those alone. A regression on their left-out predictions would be
     * cheaper, but those give each simulation's own parameters away.
     */
    private List<Choice> choose(List<Source> sources, List<Simulated> cloud, double[][] white) {
        int most = sources.size() == 1 ? Relevance.MOST_FEATURES : Math.max(MOST_AMONG_MANY, 3 * white[0].length);
        List<Choice> choices = new ArrayList<>(Cores.map(sources, source -> Choice.of(source, cloud, white, most)));
        ToDoubleFunction<Choice> cost =
                choice -> choice.loss() + penalty * Math.log(choice.source().observed().length) / white[0].length;
        choices.sort(Comparator.comparingDouble(cost));
        Choice best = choices.get(0);
        for (Choice next : choices.subList(1, Math.min(COMBINED, choices.size()))) {
            Choice joined = Choice.of(Source.joined(best.source(), next.source()), cloud, white, most);
            best = cost.applyAsDouble(joined) < cost.applyAsDouble(best) ? joined : best;
        }
        dropLosers(
                IntStream.range(0, choices.size())
                        .filter(rank -> rank < COMBINED
                                || choices.get(rank).loss() < choices.get(0).loss() + HOPELESS)
                        .mapToObj(rank -> choices.get(rank).source())
                        .toList(),
                cloud.size());
        return Stream.concat(Stream.of(best), choices.stream().limit(COMBINED))
                .distinct()
                .toList();
    }

    private void dropLosers(List<Source> worthKeeping, int simulations) {
        if (simulations >= FAIR_TRIAL && worthKeeping.size() > 1) {
            families.removeIf(family -> family.lost(worthKeeping));
        }
    }
}
