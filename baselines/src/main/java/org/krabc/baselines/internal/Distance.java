package org.krabc.baselines.internal;

import org.apache.commons.math3.util.MathArrays;
import org.krabc.Task;
import org.krabc.data.Discrepancy;
import org.krabc.data.Features;

/** How far a simulation is from the observed data. */
public enum Distance {
    /** The Euclidean distance between their features. */
    FEATURES,

    /** The linear-time energy distance between their rows. An estimate below 0 is noise, and counts as 0. */
    ENERGY;

    /** The distance from a task's observed data, as the one feature of a simulation. */
    Features from(Task task) {
        double[] observed = task.observedFeatures();
        return switch (this) {
            case FEATURES ->
                data -> new double[] {MathArrays.distance(task.features().of(data), observed)};
            case ENERGY ->
                data -> new double[] {Math.max(0, Discrepancy.linearEnergy().between(data, task.observed()))};
        };
    }
}
