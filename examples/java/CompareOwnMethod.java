import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.krabc.Estimate;
import org.krabc.Estimator;
import org.krabc.Problem;
import org.krabc.Task;
import org.krabc.bench.experiment.Experiment;
import org.krabc.data.Data;
import org.krabc.data.Features;
import org.krabc.recursive.KernelRecursiveAbc;
import org.krabc.simulation.Outcome;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/**
 * A method and an experiment of one's own, tried against KR-ABC. To have them in 'krabc compare', copy the two classes into the
 * project, and give each a line in Methods or in Experiments.
 */
public final class CompareOwnMethod {
    private static final int TRIALS = 5;

    private CompareOwnMethod() {}

    /** A method: the draw from the prior whose features are nearest to the data's. It never sees the truth. */
    record Nearest() implements Estimator {
        @Override
        public Estimate estimate(Task task) {
            List<Theta> draws = task.space().draw(task.simulator().remaining(), task.random());
            List<Outcome> outcomes = task.simulator().run(draws, task.features());
            double[] observed = task.observedFeatures();
            Theta best = task.space().centre();
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < draws.size(); i++) {
                double[] features = outcomes.get(i).features();
                double distance = IntStream.range(0, features.length)
                        .mapToDouble(k -> Math.abs(features[k] - observed[k]))
                        .sum();
                if (outcomes.get(i).succeeded() && distance < least) {
                    least = distance;
                    best = draws.get(i);
                }
            }
            return task.conclude(best);
        }
    }

    /** An experiment: the mean of 200 exponential waits. */
    record Waits() implements Experiment {
        private static final ParameterSpace SPACE = ParameterSpace.of(Parameter.of("mean", Prior.uniform(0.1, 10)));

        @Override
        public String name() {
            return "waits";
        }

        @Override
        public String description() {
            return "The mean of exponential waits";
        }

        @Override
        public ParameterSpace space() {
            return SPACE;
        }

        @Override
        public Simulator simulator() {
            return (theta, random) -> {
                double[] waits = new double[200];
                Arrays.setAll(waits, i -> -theta.get("mean") * Math.log(1 - random.nextDouble()));
                return Data.sample(waits);
            };
        }

        @Override
        public Theta truth() {
            return SPACE.theta(3);
        }

        @Override
        public int batch() {
            return 100;
        }

        @Override
        public int budget() {
            return 500;
        }

        @Override
        public Features features(Data observed) {
            return Features.quantileMeans(4);
        }

        @Override
        public Map<String, Double> errors(Theta estimate) {
            return Map.of("parameter_error", Math.abs(estimate.get("mean") - truth().get("mean")));
        }
    }

    public static void main(String[] args) {
        System.out.println("nearest: " + meanError(new Nearest(), new Waits()));
        System.out.println("kr-abc: " + meanError(KernelRecursiveAbc.paper(), new Waits()));
    }

    private static double meanError(Estimator method, Experiment experiment) {
        double sum = 0;
        for (int trial = 1; trial <= TRIALS; trial++) {
            Data observed = experiment.observe(trial);
            Problem problem = new Problem(experiment.space(), experiment.simulator(), observed)
                    .withFeatures(experiment.features(observed));
            Estimate estimate = method.estimate(problem, experiment.budget(), -trial);
            sum += experiment.errors(estimate.theta()).get("parameter_error");
        }
        return sum / TRIALS;
    }
}
