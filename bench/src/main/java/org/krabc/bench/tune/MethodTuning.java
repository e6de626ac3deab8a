package org.krabc.bench.tune;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.krabc.bench.tune.PilotFit.Result;
import org.krabc.bench.tune.Tuning.Choice;
import org.krabc.io.store.Provenance;

/**
 * The tuning of one method on one experiment: a search, and then a {@link Validation} of its winner with the incumbent
 * settings. It keeps no state: the caller adds the fits that it wants to those that the pilots know.
 */
record MethodTuning(Pilots pilots, Search search) {
    /** A way to find a challenger to the incumbent settings. */
    interface Search {
        /** The settings that stand unless others beat them on fresh pilots. */
        Map<String, Double> incumbent();

        /** What a finding calls those settings. */
        String incumbentName();

        /** Replays the search as far as the known fits allow. */
        Progress replay(Pilots pilots);
    }

    /** The best settings so far, and the fits that a search has used or needs next. */
    record Progress(Map<String, Double> best, Set<PilotFit> fits) {}

    /** The fits that it needs next; none once it has ended. */
    List<PilotFit> wanted() {
        return pilots.unknown(used(search.replay(pilots)));
    }

    /** Why it has no outcome, if the best settings failed on every pilot. */
    Optional<String> failure() {
        return Result.commonFailure(pilots.results(
                pilots.first(pilots.count(), search.replay(pilots).best())));
    }

    /** The outcome, once it has ended. */
    Choice choice(long seed) {
        Progress end = search.replay(pilots);
        Optional<Validation> validation = challenger(end)
                .map(best -> new Validation(pilots.freshErrors(best), pilots.freshErrors(search.incumbent())));
        return new Choice(
                pilots.experiment(),
                pilots.method().name(),
                validation.filter(Validation::showsGain).isPresent() ? end.best() : search.incumbent(),
                (int) end.fits().stream().map(PilotFit::values).distinct().count(),
                pilots.results(used(end)).stream()
                        .mapToLong(Result::simulations)
                        .sum(),
                pilots.count(),
                seed,
                Provenance.current().commit(),
                validation
                        .map(played -> played.finding(search.incumbentName()))
                        .orElse(search.incumbentName() + ": the search found no better"),
                "");
    }

    private Optional<Map<String, Double>> challenger(Progress progress) {
        boolean ended = pilots.unknown(progress.fits().stream()).isEmpty();
        return Optional.of(progress.best()).filter(best -> ended && !best.equals(search.incumbent()));
    }

    private Stream<PilotFit> used(Progress progress) {
        return Stream.concat(
                progress.fits().stream(),
                challenger(progress).stream()
                        .flatMap(best -> Stream.of(best, search.incumbent()))
                        .flatMap(pilots::fresh));
    }
}
