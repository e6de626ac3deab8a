package org.krabc.bench.tune;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.krabc.bench.method.Method;
import org.krabc.bench.store.Provenance;
import org.krabc.bench.tune.PilotFit.Result;
import org.krabc.bench.tune.Tuning.Choice;

/** Tunes by the paper's criterion, blind to the truth: a {@link GridSearch}, and then a {@link Rematch}. */
record HeldOutInquiry(String experiment, Method method, int pilots, Map<PilotFit, Result> known) implements Inquiry {
    /** With fewer pairs, one loss would rule out any gain. */
    private static final int FEWEST_FRESH = 6;

    /** Fresh pilots are cheap, since only two combinations meet them. */
    private static final int FRESH_PER_PILOT = 3;

    @Override
    public List<PilotFit> wanted() {
        return used(search()).filter(fit -> !known.containsKey(fit)).toList();
    }

    @Override
    public Optional<String> failure() {
        return Result.commonFailure(results(searchFits(search().best())));
    }

    @Override
    public Choice choice(long seed) {
        GridSearch search = search();
        Optional<Rematch> rematch = Optional.of(search.best())
                .filter(best -> !best.equals(defaults()))
                .map(best -> new Rematch(results(freshFits(best)), results(freshFits(defaults()))));
        return new Choice(
                experiment,
                method.name(),
                rematch.filter(Rematch::showsGain).isPresent() ? search.best() : defaults(),
                search.scored().size(),
                results(used(search)).stream().mapToLong(Result::simulations).sum(),
                pilots,
                seed,
                Provenance.current().commit(),
                rematch.map(Rematch::finding).orElse("defaults: the search found no better"));
    }

    private Stream<PilotFit> used(GridSearch search) {
        Stream<PilotFit> searched = Stream.concat(search.scored().stream(), search.wanted().stream())
                .flatMap(this::searchFits);
        return search.wanted().isEmpty() && !search.best().equals(defaults())
                ? Stream.concat(searched, Stream.of(search.best(), defaults()).flatMap(this::freshFits))
                : searched;
    }

    private GridSearch search() {
        return GridSearch.replay(
                method.settings(),
                values -> Optional.of(results(searchFits(values)))
                        .filter(results -> results.size() == pilots)
                        .map(Score::of));
    }

    private Map<String, Double> defaults() {
        return GridSearch.start(method.settings());
    }

    private Stream<PilotFit> searchFits(Map<String, Double> values) {
        return IntStream.rangeClosed(1, pilots)
                .mapToObj(pilot -> new PilotFit(experiment, method.name(), values, pilot));
    }

    private Stream<PilotFit> freshFits(Map<String, Double> values) {
        return IntStream.rangeClosed(1, Math.max(FEWEST_FRESH, FRESH_PER_PILOT * pilots))
                .mapToObj(pilot -> new PilotFit(experiment, method.name(), values, -pilot));
    }

    private List<Result> results(Stream<PilotFit> fits) {
        return fits.map(known::get).filter(Objects::nonNull).toList();
    }
}
