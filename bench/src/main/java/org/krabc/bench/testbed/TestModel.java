package org.krabc.bench.testbed;

import java.util.List;

/** Simulators whose likelihood is known. */
public enum TestModel {
    /** A skewed sample. */
    GAMMA(Samples.gamma()),
    /** A heavy-tailed sample. */
    STUDENT(Samples.student()),
    /** A sample with three peaks, of weights 0.5, 0.3 and 0.2. */
    PEAKS(Samples.peaks()),
    /** Negative binomial counts. */
    COUNTS(Samples.counts()),
    /** Two correlated Gaussian columns. */
    PAIRS(new Samples.Pairs()),
    /** A first-order autoregression that starts at its mean. */
    AR(Series.autoregression()),
    /** A series whose variance follows its last value: ARCH(1), from 0. */
    ARCH(Series.arch()),
    /** Binomial counts, with the number of trials unknown too. */
    BINOMIAL(Samples.binomial()),
    /** A regression of 1000 rows on eight correlated inputs. */
    LINEAR(Regression.linear()),
    /** Yes or no, by three inputs. */
    LOGISTIC(Regression.logistic()),
    /** Weekly counts with a trend and a season. */
    SEASON(Regression.season()),
    /** The means of 40 groups. */
    GROUPS(Regression.groups()),
    /** A curve of 30 overlapping bumps. */
    BUMPS(Regression.bumps()),
    /** A drug's concentration in eight subjects, each with a dose and times of their own. */
    DOSES(Regression.doses()),
    /** Prey and predators that cycle. Other periods give lower peaks. */
    PREDATORS(Regression.predators()),
    /** A growth curve, simulated without the noise that the data have. */
    GROWTH(Regression.growth()),
    /** Groups whose means are themselves random. */
    EFFECTS(new RandomEffects()),
    /** A series whose variance has a long memory: GARCH(1, 1). */
    GARCH(Series.garch()),
    /** The gaps between events that excite one another. */
    HAWKES(Series.hawkes()),
    /** A series that switches between two hidden states. */
    STATES(HiddenSeries.states()),
    /** A random walk, seen with noise. */
    WALK(HiddenSeries.walk()),
    /** A chaotic population, seen as Poisson counts. */
    RICKER(HiddenSeries.ricker()),
    /** A wave of unknown period, at uneven times. */
    WAVE(Regression.wave()),
    /** A graph whose ties are often returned, as its adjacency matrix. */
    TIES(new Graph(32, false)),
    /** Such a graph as a list of its ties. */
    EDGES(new Graph(28, true)),
    /** Subjects by words, each with a random effect. */
    CROSSED(NormalField.crossed()),
    /** A random field, at sites that x and y give. */
    FIELD(NormalField.sites()),
    /** Two clusters in a pattern of points. */
    CLUSTERS(new PointPattern()),
    /** Agents that learn from their rewards. */
    BANDIT(new Bandit()),
    /** Short histories against a covariate. */
    OCCUPANCY(new Occupancy());

    @SuppressWarnings("ImmutableEnumChecker") // No law has any state.
    private final Law law;

    TestModel(Law law) {
        this.law = law;
    }

    Law law() {
        return law;
    }

    /** A model with priors of its own is posed with those alone. */
    List<Setup> setups() {
        return law.unknowns().get(0).own().isPresent() ? List.of(Setup.WIDE) : List.of(Setup.values());
    }
}
