package org.krabc.fit;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** A straight line with no noise, in awk, and ten points about it whose least squares are known. */
abstract class Lines extends Problems {
    static final double[] NOISE = {0.3, -0.5, 0.1, 0.6, -0.4, -0.2, 0.5, -0.7, 0.2, 0.1};
    static final SimpleRegression EXACT = new SimpleRegression();

    /** Student's 97.5% point for 8 degrees of freedom. */
    static final double STUDENT = 2.306;

    static {
        IntStream.rangeClosed(1, NOISE.length).forEach(x -> EXACT.addData(x, y(x)));
    }

    static double y(int x) {
        return 1 + 2 * x + NOISE[x - 1];
    }

    /** The standard error of the fitted line at a place, with so many of a new observation's variances added. */
    static double error(double x, int observations) {
        return Math.sqrt(
                EXACT.getMeanSquareError() * (observations + 0.1 + Math.pow(x - 5.5, 2) / EXACT.getXSumSquares()));
    }

    ProblemFile line(String more) {
        write(
                "data.csv",
                IntStream.rangeClosed(1, NOISE.length)
                        .mapToObj(x -> x + "," + y(x) + "\n")
                        .collect(Collectors.joining("", "x,y\n", "")));
        write(
                "line.awk",
                "BEGIN { FS = \",\"; print a >> \"calls.log\" } NR > 1 { printf \"%.15g\\n\", a + b * $1 + shift }\n");
        write("problem.toml", """
    [data]
    file = 'data.csv'
    kind = 'series'
    time = 'x'
    [simulator]
    command = ['awk', '-v', 'a={a}', '-v', 'b={b}', '-v', 'shift={shift}', '-f', 'line.awk', '{inputs}']
    [parameters]
    a = 'normal(0, 10)'
    b = 'normal(0, 10)'
    shift = { value = 0 }
    """ + more);
        return ProblemFile.read(folder.resolve("problem.toml"));
    }
}
