package org.krabc.bench.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.krabc.InputException;
import org.krabc.bench.experiment.Experiment;
import org.krabc.bench.method.Method;
import org.krabc.bench.trial.ExperimentSource;
import org.krabc.bench.trial.Terms;
import org.krabc.bench.tune.Tuning;
import org.krabc.io.store.Provenance;

/**
 * What to compare.
 *
 * @param trials by experiment; for one that is absent, the paper's number, or a few if {@code quick}
 * @param tuning the settings, which also say under which reading of the paper the run is
 */
public record Request(
        List<String> experiments,
        List<Method> methods,
        Map<String, Integer> trials,
        boolean quick,
        boolean automaticFeatures,
        long seed,
        Tuning tuning) {

    /** More would not fit in memory, nor in a figure. */
    public static final int MOST_TRIALS = 10_000;

    private static final int QUICK_TRIALS = 2;

    private static final int QUICK_BATCH = 100;

    /** The run that answers this request. */
    public Run plan(ExperimentSource source) {
        List<Run.Plan> plans = new ArrayList<>();
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (String name : experiments) {
            Run.Plan plan = plan(source.get(name));
            plans.add(plan);
            counts.put(name, plan.trials());
        }
        List<String> names = methods.stream().map(Method::name).toList();
        Run run = new Run(
                Run.FORMAT,
                new Run.Settings(
                        seed,
                        quick,
                        automaticFeatures,
                        experiments,
                        names,
                        counts,
                        source.fingerprints(),
                        tuning.reading()),
                Provenance.current(),
                List.of(),
                methods.stream().map(Run.Row::of).toList(),
                plans);
        if (run.size() == 0) {
            throw new InputException("nothing to run: " + names.get(0) + " does not apply to " + experiments.get(0)
                    + " (" + plans.get(0).skipped().get(names.get(0)) + "); choose other methods or experiments");
        }
        return run;
    }

    /** A third of the paper's iterations, but at least 4. */
    private static int quickBudget(Experiment experiment) {
        return experiment.batch() == 0
                ? experiment.budget()
                : QUICK_BATCH * Math.max(4, experiment.budget() / experiment.batch() / 3);
    }

    private Run.Plan plan(Experiment experiment) {
        Map<String, String> skipped = new LinkedHashMap<>();
        Terms terms = new Terms(
                experiment.budget(),
                experiment.batch(),
                automaticFeatures,
                Map.of(),
                tuning.reading().comparesAsPaper(experiment.name()));
        for (Method method : methods) {
            terms.obstacle(method, experiment).ifPresent(reason -> skipped.put(method.name(), reason));
        }
        // Settings that were tuned for one representation of the data say nothing about another.
        List<Tuning.Choice> tuned = methods.stream()
                .filter(method -> !automaticFeatures && !skipped.containsKey(method.name()))
                .flatMap(
                        method -> tuning
                                .find(experiment.name(), method.name())
                                .or(() -> tuning.find(experiment.name(), method.run()))
                                .stream())
                .distinct()
                .toList();
        return new Run.Plan(
                experiment.name(),
                experiment.description(),
                trials.getOrDefault(experiment.name(), quick ? QUICK_TRIALS : experiment.trials()),
                quick ? quickBudget(experiment) : experiment.budget(),
                quick && experiment.batch() > 0 ? QUICK_BATCH : experiment.batch(),
                Scorer.labelled(experiment, experiment.truth()),
                List.copyOf(experiment.errors(experiment.truth()).keySet()),
                skipped,
                tuned,
                Scenes.of(experiment),
                Map.of());
    }
}
