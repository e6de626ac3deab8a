package org.krabc.space;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.FoldedNormalDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.LogUniformDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;

/** Priors as their factories name them. */
final class PriorText {
    private PriorText() {}

    static String of(Prior prior) {
        if (prior instanceof Prior.Scalar scalar) {
            return of(scalar.distribution());
        }
        return prior instanceof Prior.Dirichlet weights
                ? call("dirichlet", weights.concentrations())
                : ((MultivariateNormal) prior).text();
    }

    static String list(double... numbers) {
        return Arrays.stream(numbers)
                .mapToObj(number -> Double.toString(number).replaceFirst("\\.0$", ""))
                .collect(Collectors.joining(", "));
    }

    private static String of(ContinuousDistribution law) {
        if (law instanceof UniformContinuousDistribution || law instanceof LogUniformDistribution) {
            return call(
                    law instanceof LogUniformDistribution ? "loguniform" : "uniform",
                    law.getSupportLowerBound(),
                    law.getSupportUpperBound());
        } else if (law instanceof NormalDistribution normal) {
            return call("normal", normal.getMean(), normal.getStandardDeviation());
        } else if (law instanceof LogNormalDistribution logNormal) {
            return call("lognormal", logNormal.getMu(), logNormal.getSigma());
        } else if (law instanceof GammaDistribution gamma) {
            return call("gamma", gamma.getShape(), gamma.getScale());
        } else if (law instanceof ExponentialDistribution) {
            return call("exponential", law.getMean());
        } else if (law instanceof FoldedNormalDistribution folded) {
            return call("halfnormal", folded.getSigma());
        } else if (law instanceof BetaDistribution beta) {
            return call("beta", beta.getAlpha(), beta.getBeta());
        } else if (law instanceof Student student) {
            return student.folded()
                    ? call("halfcauchy", student.scale())
                    : call("student", student.standard().getDegreesOfFreedom(), student.centre(), student.scale());
        }
        return law.getClass().getSimpleName();
    }

    private static String call(String name, double... arguments) {
        return name + "(" + list(arguments) + ")";
    }
}
