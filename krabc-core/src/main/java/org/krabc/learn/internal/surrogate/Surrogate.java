package org.krabc.learn.internal.surrogate;

import java.util.Arrays;
import java.util.List;
import org.krabc.internal.math.Columns;

/** A density of a simulator's outputs, given its parameters. */
@FunctionalInterface
public interface Surrogate {
    /** The log density of each pair's outputs, less a constant that depends only on how many outputs there are. */
    double[] logDensity(Pairs pairs);

    /** The log density of the same outputs at each of many inputs. */
    default double[] logLikelihood(double[][] inputs, double[] outputs) {
        return logDensity(new Pairs(
                inputs,
                Arrays.stream(outputs)
                        .mapToObj(output -> Columns.constant(output, inputs[0].length))
                        .toArray(double[][]::new)));
    }

    /** The mean of several densities. */
    static Surrogate mean(List<? extends Surrogate> members) {
        return pairs -> Columns.shifted(
                Columns.normalise(
                        members.stream().map(member -> member.logDensity(pairs)).toArray(double[][]::new)),
                -Math.log(members.size()));
    }
}
