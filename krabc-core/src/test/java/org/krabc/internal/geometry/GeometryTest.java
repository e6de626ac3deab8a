package org.krabc.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.krabc.simulation.Seeds;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;

class GeometryTest {
    private final Coordinates coordinates = ParameterSpace.of(
                    Parameter.of("weights", Prior.dirichlet(0.01, 0.01)), Parameter.of("mean", Prior.normal(0, 1)))
            .coordinates();

    /** The first row is the normal law's conditional mean, correlation × gap / sd. The others are left by sparse weights and rounding. */
    @ParameterizedTest
    @CsvSource({"0.1, 0.2, 1", "1e-120, 1e-29, 0", "1e-18, 1e-16, 0", "1e-8, 0.1, 0"})
    void othersFollowAWeightToItsLimitOnlyIfItVaries(double sd, double gap, double expected) {
        SimpleMatrix covariance = SimpleMatrix.diag(sd * sd, 0, 1);
        covariance.set(0, 2, sd / 2);
        covariance.set(2, 0, sd / 2);
        double whole = coordinates.upper(1);

        Gaussian inside = new Geometry(coordinates, Seeds.generator(1))
                .inside(new Gaussian(new double[] {-gap, whole, 0}, covariance));

        assertThat(inside.mean()).containsExactly(new double[] {0, whole, expected}, within(1e-12));
    }
}
