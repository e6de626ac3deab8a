package org.krabc.bench.experiment;

import java.util.Map;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** Section 4.2 of the paper. */
final class GaussianExperiment extends GaussianMeans {
    private static final double[] MEANS = {
        10, 50, 90, 130, 180, 280, 390, 430, 520, 630, 1010, 1050, 1090, 1130, 1180, 1280, 1390, 1430, 1520, 1630
    };

    GaussianExperiment() {
        super(MEANS, Prior.uniform(9e6, 1e7), 0, 1e7);
    }

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "The 20 means of a Gaussian, from a prior that misses them by nine million";
    }

    @Override
    public int pilots() {
        return 4;
    }

    @Override
    public int batch() {
        return 100;
    }

    @Override
    public int budget() {
        return 3000;
    }

    @Override
    public Map<String, Double> errors(Theta estimate) {
        return Map.of("parameter_error", 100 * Errors.meanRelative(estimate, truth()));
    }
}
