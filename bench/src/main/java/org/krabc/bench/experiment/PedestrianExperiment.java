package org.krabc.bench.experiment;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.InputException;
import org.krabc.data.Data;
import org.krabc.data.Discrepancy;
import org.krabc.data.Features;
import org.krabc.models.pedestrian.District;
import org.krabc.models.pedestrian.PedestrianModel;
import org.krabc.models.pedestrian.Snapshot;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** Section 4.6 of the paper: the sizes and start times of ten groups of walkers, five of them real. */
public final class PedestrianExperiment implements Experiment {
    private static final int REAL_GROUPS = 5;
    private static final double CONCENTRATION = 0.01;
    private static final double LATEST_START = 480;
    private static final double MINUTES_BETWEEN_GROUPS = 30;
    /** All five real groups are on the map by then. */
    private static final double SNAPSHOT_MINUTES = 160;

    private final ParameterSpace space = priors();
    private final PedestrianModel model;
    private final Optional<Data> observed;
    private final String description;

    /**
     * Reads the files, and plans the routes.
     *
     * @throws InputException if a file cannot be used
     */
    public PedestrianExperiment(PedestrianFiles files) {
        model = new PedestrianModel(district(files));
        observed = files.observed().map(PedestrianModel::readCounts);
        description = "Ten groups of walkers, five of them real, in "
                + files.map()
                        .map(map -> "the map " + nameOf(map) + " with the places of "
                                + nameOf(files.places().orElseThrow()))
                        .orElse("the generated district")
                + files.observed()
                        .map(file -> "; counts from " + nameOf(file) + ", scored against the paper's true values")
                        .orElse("; simulated counts");
    }

    /** The streets, and the true scenario's walkers at one time. */
    public Snapshot snapshot() {
        return model.snapshot(truth(), Seeds.generator(0), SNAPSHOT_MINUTES);
    }

    @Override
    public String name() {
        return "pedestrian";
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public ParameterSpace space() {
        return space;
    }

    @Override
    public Simulator simulator() {
        return model;
    }

    @Override
    public Theta truth() {
        double[] values = new double[2 * PedestrianModel.GROUPS];
        Arrays.fill(values, 0, REAL_GROUPS, 1.0 / REAL_GROUPS);
        for (int group = 0; group < PedestrianModel.GROUPS; group++) {
            values[PedestrianModel.GROUPS + group] = MINUTES_BETWEEN_GROUPS * (group + 1);
        }
        return space.theta(values);
    }

    @Override
    public int pilots() {
        return 2;
    }

    @Override
    public int batch() {
        return 200;
    }

    @Override
    public int budget() {
        return 21 * batch();
    }

    @Override
    public int trials() {
        return 20;
    }

    @Override
    public Data observe(long seed) {
        return observed.orElseGet(() -> Experiment.super.observe(seed));
    }

    @Override
    public Features features(Data data) {
        return new PedestrianFeatures(data);
    }

    /** Groups are matched by index. An empty group has no start time, so only the real ones' times are scored. */
    @Override
    public Map<String, Double> errors(Theta estimate) {
        return Errors.pair(
                "count_error",
                MathArrays.distance(PedestrianModel.sizes(estimate), PedestrianModel.sizes(truth())),
                "time_error",
                MathArrays.distance(realStarts(estimate), realStarts(truth())));
    }

    /** The people counted in the wrong cell or frame: the L1 distance of the counts, per frame. */
    @Override
    public Discrepancy dataError() {
        return (x, y) -> {
            double sum = 0;
            for (int cell = 0; cell < x.columns(); cell++) {
                sum += MathArrays.distance1(x.column(cell), y.column(cell));
            }
            return sum / x.rows();
        };
    }

    /** Every fourth frame, since nobody is left on the map in the last quarter. */
    @Override
    public boolean isHeldOut(int row, int rows) {
        return row % 4 == 3;
    }

    private static ParameterSpace priors() {
        double[] concentrations = new double[PedestrianModel.GROUPS];
        Arrays.fill(concentrations, CONCENTRATION);
        Stream<Parameter> starts = IntStream.rangeClosed(1, PedestrianModel.GROUPS)
                .mapToObj(group -> Parameter.of("start" + group, Prior.uniform(0, LATEST_START)));
        return ParameterSpace.of(
                Stream.concat(Stream.of(Parameter.of("shares", Prior.dirichlet(concentrations))), starts)
                        .toList());
    }

    private static District district(PedestrianFiles files) {
        if (files.map().isPresent() != files.places().isPresent()) {
            throw new InputException(
                    "--map and --places go together; give both, or neither for the generated district");
        }
        return files.map()
                .map(map -> District.read(map, files.places().orElseThrow()))
                .orElseGet(District::generated);
    }

    private static double[] realStarts(Theta theta) {
        return IntStream.rangeClosed(1, REAL_GROUPS)
                .mapToDouble(group -> theta.get("start" + group))
                .toArray();
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
