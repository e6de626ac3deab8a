package org.krabc.internal.refine;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.krabc.internal.geometry.Gaussian;
import org.krabc.internal.geometry.Geometry;
import org.krabc.internal.locate.LocalFit;
import org.krabc.internal.locate.Search;
import org.krabc.internal.math.Matrices;
import org.krabc.internal.run.Rounds;
import org.krabc.learn.internal.Simulated;
import org.krabc.space.Theta;

/** One answer, after some rounds of a {@link Refinement}. Immutable. */
public final class Refined implements Rounds.State {
    /** In standard errors: a last move beyond this is more than the noise of a fit. */
    static final double SETTLED_MOVE = 1.5;

    /** A change in the logarithm of a standard error that is more than the noise of a short round. */
    private static final double RESIZED = 0.5;

    /**
     * The last move of the estimate.
     *
     * @param from the last estimate around which simulations came close to the data
     * @param fitted whether simulations led to it
     */
    record Move(Gaussian from, boolean fitted) {}

    final Iterate iterate;
    final TrustRadius radius;
    final Move move;
    final int rounds;
    private final Optional<LocalFit> fit;
    private final List<Simulated> latest;

    /** That of the next round. */
    private final Gaussian spread;

    Refined(
            Iterate iterate,
            TrustRadius radius,
            Move move,
            int rounds,
            Optional<LocalFit> fit,
            List<Simulated> latest) {
        this(iterate, radius, move, rounds, fit, latest, iterate.gaussian().widened(rounds == 0 ? 1 : radius.errors()));
    }

    private Refined(
            Iterate iterate,
            TrustRadius radius,
            Move move,
            int rounds,
            Optional<LocalFit> fit,
            List<Simulated> latest,
            Gaussian spread) {
        this.spread = spread;
        this.iterate = iterate;
        this.radius = radius;
        this.move = move;
        this.rounds = rounds;
        this.fit = fit;
        this.latest = latest;
    }

    /** Where a search ended. */
    static Refined from(Search.State search, Geometry geometry) {
        Iterate first = Iterate.from(search.gaussian(), geometry);
        return new Refined(
                first,
                TrustRadius.after(search.elite(), geometry.hasSparseWeights()),
                new Move(first.gaussian(), false),
                0,
                Optional.empty(),
                search.elite().members());
    }

    /** This answer, put somewhere else with no simulation. */
    Refined restartedAt(Iterate other) {
        return new Refined(other, radius, new Move(other.gaussian(), false), rounds, fit, latest);
    }

    /** This answer after a round that gave no fit, with whether that counts as having stayed put. */
    Refined unmoved(boolean settled) {
        return new Refined(iterate, radius, new Move(gaussian(), settled), rounds + 1, fit, latest);
    }

    /** This answer, with the next round elsewhere than its radius would have it. */
    Refined simulatingIn(Gaussian next) {
        return new Refined(iterate, radius, move, rounds, fit, latest, next);
    }

    /** Where the next round simulates. */
    TrustRegion region() {
        return new TrustRegion(
                iterate.decideWholeNumbers(spread, rounds <= 2),
                iterate.geometry().coordinates());
    }

    public Gaussian gaussian() {
        return iterate.gaussian();
    }

    /** The estimate, with whole numbers rounded. */
    public double[] point() {
        return iterate.geometry().whole(gaussian()).mean();
    }

    @Override
    public Theta estimate() {
        return iterate.geometry().coordinates().theta(gaussian().mean());
    }

    @Override
    public Map<String, Double> diagnostics() {
        return Map.of("move", lastMove());
    }

    /** Empty if no round has given one. */
    public Optional<LocalFit> fit() {
        return fit;
    }

    /** The simulations of the last round that came close to the data, best first. */
    public List<Simulated> latest() {
        return latest;
    }

    /** In standard errors. */
    double lastMove() {
        return Matrices.rootMeanSquare(gaussian().whitening().whiten(move.from().mean()));
    }

    public boolean hasSettled() {
        return move.fitted() && lastMove() <= SETTLED_MOVE;
    }

    /** Whether the estimate or its standard errors are still moving. */
    boolean isChanging() {
        return !hasSettled()
                || coordinates()
                        .anyMatch(j ->
                                Math.abs(Math.log(gaussian().sd(j) / move.from().sd(j))) > RESIZED);
    }

    /** The coordinates of which the data say next to nothing. */
    public BitSet blind() {
        BitSet blind = fit.map(LocalFit::blind).orElseGet(BitSet::new);
        // A coordinate also seems to have no effect in a region that is too narrow, unless the region cannot grow.
        coordinates()
                .filter(j -> !radius.isHeldIn() && gaussian().sd(j) < Solution.VAGUE)
                .forEach(blind::clear);
        blind.or(iterate.open());
        return blind;
    }

    IntStream coordinates() {
        return IntStream.range(0, gaussian().mean().length);
    }
}
