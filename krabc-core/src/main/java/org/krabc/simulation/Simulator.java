package org.krabc.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.space.Theta;

/** A model that can be run, but whose likelihood need not be known. */
@FunctionalInterface
public interface Simulator {

    /**
     * Makes one data set with the rows and columns of the observed data. An exception, another shape or a value that is
     * not finite counts as a failed simulation; only a {@link SimulationException} ends the run. With more than one
     * worker, calls overlap.
     *
     * @param random the only source of randomness, if results are to repeat
     */
    Data simulate(Theta theta, UniformRandomProvider random);

    /** What a fit calls, with the inputs of the observed data. To read them, implement {@link WithInputs}. */
    default Data simulate(Theta theta, Inputs inputs, UniformRandomProvider random) {
        return simulate(theta, random);
    }

    /** A simulator that reads the times, groups or covariates of the rows that it is to make. */
    @FunctionalInterface
    interface WithInputs extends Simulator {
        @Override
        Data simulate(Theta theta, Inputs inputs, UniformRandomProvider random);

        @Override
        default Data simulate(Theta theta, UniformRandomProvider random) {
            return simulate(theta, Inputs.NONE, random);
        }
    }
}
