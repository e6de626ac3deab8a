package org.krabc.bench.sbibm;

import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.krabc.Estimate;
import org.krabc.Problem;
import org.krabc.bench.compare.Trial;
import org.krabc.bench.trial.Terms;
import org.krabc.data.Data;
import org.krabc.models.sbibm.SbibmTask;
import org.krabc.simulation.Seeds;
import org.krabc.space.Theta;

/**
 * One method on one observation of a task, within a budget.
 *
 * @param observation counted from 1
 */
public record Entry(Benchmark task, int budget, Contestant method, int observation) implements Serializable {
    /** The metric of the benchmark. */
    public static final String C2ST = "c2st";

    /** How many of the classifier's folds a score is the mean of. */
    public static final String FOLDS = "c2st_folds";

    /** The name of a task at a budget, as an experiment. */
    public static String experiment(Benchmark task, int budget) {
        return task.label() + "-" + budget;
    }

    /** Whether a trial is of this entry. */
    boolean matches(Trial trial) {
        return trial.experiment().equals(experiment(task, budget))
                && trial.method().equals(method.label())
                && trial.trial() == observation;
    }

    /** Fits and scores. A method's failure is a trial too. */
    Trial run(DataFolder data, C2st scorer, long runSeed) {
        // 53 bits, which every reader of JSON keeps whole.
        long seed = Seeds.derive(Seeds.derive(runSeed, experiment(task, budget)), observation) >>> 11;
        SbibmTask model = task.task(data);
        Problem problem =
                new Problem(model.space(), model.simulator(), Data.summary(data.observation(task, observation)));
        double[][] reference = data.reference(task, observation, model.space().dimension());
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long start = clock.getCurrentThreadCpuTime();
        Estimate estimate;
        try {
            estimate = method.estimate(problem, budget, Seeds.derive(seed, method.label()));
        } catch (RuntimeException e) {
            return trial(seed, Map.of(), Map.of(), Terms.failure(e), List.of());
        }
        Map<String, Double> metrics = new TreeMap<>();
        metrics.put(Trial.CPU_SECONDS, (clock.getCurrentThreadCpuTime() - start) / 1e9);
        metrics.put(Trial.SIMULATIONS, (double) estimate.simulations());
        double[][] draws = estimate.draws().stream().map(Theta::values).toArray(double[][]::new);
        metrics.put(C2ST, scorer.score(reference, draws, Seeds.derive(seed, C2ST)));
        metrics.put(FOLDS, (double) scorer.folds());
        Map<String, Double> values = new LinkedHashMap<>();
        model.space()
                .labels()
                .forEach(label -> values.put(label, estimate.theta().values()[values.size()]));
        return trial(seed, values, metrics, "", estimate.warnings());
    }

    private Trial trial(
            long seed, Map<String, Double> values, Map<String, Double> metrics, String failure, List<String> warnings) {
        return new Trial(
                experiment(task, budget),
                method.label(),
                observation,
                seed,
                values,
                metrics,
                failure,
                warnings,
                List.of(),
                List.of());
    }
}
