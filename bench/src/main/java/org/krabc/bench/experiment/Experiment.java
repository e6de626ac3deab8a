package org.krabc.bench.experiment;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.krabc.data.Data;
import org.krabc.data.Discrepancy;
import org.krabc.data.Features;
import org.krabc.simulation.Seeds;
import org.krabc.simulation.Simulator;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Theta;

/** A model with known true values, on which methods are scored. Implementations are safe to share between threads. */
public interface Experiment {

    /** The name on the command line. */
    String name();

    /** One line for lists and tables. */
    String description();

    ParameterSpace space();

    Simulator simulator();

    Theta truth();

    /** The paper's simulations per iteration. */
    int batch();

    /** The paper's simulations per trial. */
    int budget();

    /** The paper's number of trials. */
    default int trials() {
        return 30;
    }

    /** The data sets that tuning searches on: more where fits are cheap and the criterion is noisy. */
    default int pilots() {
        return 8;
    }

    /** The experiment as one trial has it: this one, unless each trial has a truth of its own. */
    default Experiment inTrial(long seed) {
        return this;
    }

    /** What joins the features of every method. */
    default Optional<Features> summaries() {
        return Optional.empty();
    }

    /** The observed data of one trial. */
    default Data observe(long seed) {
        return simulator().simulate(truth(), Seeds.generator(seed));
    }

    /** The representation of data that all methods share. */
    Features features(Data observed);

    /** The plain histogram to which the paper reduces the data for all methods, where it does, given the observed data. */
    default Optional<Function<Data, Features>> paperHistogram() {
        return Optional.empty();
    }

    /** How the paper compares two data sets: by their histograms, or else by the linear-time energy distance. */
    default Discrepancy paperDiscrepancy(Data observed) {
        return paperHistogram()
                .map(of -> of.apply(observed))
                .<Discrepancy>map(histogram -> (x, y) -> MathArrays.distance(histogram.of(x), histogram.of(y)))
                .orElseGet(Discrepancy::linearEnergy);
    }

    /** The errors of an estimate by metric name, the headline one first. */
    Map<String, Double> errors(Theta estimate);

    /** What {@code data_error} reports. */
    default Discrepancy dataError() {
        return Discrepancy.energy();
    }

    /** What tuning minimises between held-out rows and the same rows of a simulation. */
    default Discrepancy heldOutError() {
        return dataError();
    }

    /** Whether tuning holds this row out: the last quarter, unless that would hide what the data say. */
    default boolean isHeldOut(int row, int rows) {
        return 4L * row >= 3L * rows;
    }

    /** The rows that tuning fits on. */
    default Data training(Data data) {
        return data.select(row -> !isHeldOut(row, data.rows()));
    }

    /** A simulator of the rows that tuning fits on. */
    default Simulator trainingSimulator() {
        return (theta, random) -> training(simulator().simulate(theta, random));
    }

    /** The exact maximum likelihood estimator, where there is one. */
    default Optional<Function<Data, Theta>> exactMle() {
        return Optional.empty();
    }
}
