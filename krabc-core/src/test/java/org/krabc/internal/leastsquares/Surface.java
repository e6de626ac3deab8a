package org.krabc.internal.leastsquares;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.krabc.internal.geometry.Geometry;
import org.krabc.learn.internal.Simulated;
import org.krabc.simulation.Seeds;
import org.krabc.space.Coordinates;
import org.krabc.space.Parameter;
import org.krabc.space.ParameterSpace;
import org.krabc.space.Prior;
import org.krabc.space.Theta;

/** A least-squares problem that is given by its residuals and its bounds alone. Residuals of NaN are a failed call. */
final class Surface implements Residuals {
    final Geometry geometry;
    final Coordinates coordinates;
    int calls;
    private final UnaryOperator<double[]> function;

    Surface(UnaryOperator<double[]> function, Parameter... parameters) {
        this.function = function;
        coordinates = ParameterSpace.of(parameters).coordinates();
        geometry = new Geometry(coordinates, Seeds.generator(1));
    }

    /** A parameter without limits, whose coordinate is proportional to its value. */
    static Parameter free(String name) {
        return Parameter.of(name, Prior.normal(0, 1));
    }

    @Override
    public Optional<double[]> of(Simulated one) {
        return Optional.of(one.features()).filter(left -> Arrays.stream(left).allMatch(Double::isFinite));
    }

    @Override
    public double size() {
        return 1;
    }

    @Override
    public boolean areRelative() {
        return true;
    }

    List<Simulated> simulateAt(List<Theta> thetas) {
        calls += thetas.size();
        return thetas.stream()
                .map(theta -> new Simulated(theta, coordinates.of(theta), function.apply(theta.values()), null))
                .toList();
    }

    List<Simulated> simulate(List<double[]> points) {
        return simulateAt(points.stream().map(coordinates::theta).toList());
    }

    Simulated at(double... values) {
        return simulate(List.of(IntStream.range(0, values.length)
                        .mapToDouble(j -> coordinates.coordinate(j, values[j]))
                        .toArray()))
                .get(0);
    }

    LevenbergMarquardt startAt(double... values) {
        return new LevenbergMarquardt(geometry, this, at(values), Optional.empty(), Roughness.none(1));
    }

    /** A descent from these values, when it has converged or spent 1000 calls. */
    LevenbergMarquardt descendFrom(double... values) {
        LevenbergMarquardt descent = startAt(values);
        while (!descent.hasConverged() && calls < 1000) {
            descent.tell(simulate(descent.ask()));
        }
        return descent;
    }
}
