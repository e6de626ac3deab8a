package org.krabc.fit;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.pow;

/** The models of NIST's Statistical Reference Datasets for non-linear regression. */
final class NistCurves {
    private NistCurves() {}

    /** At the parameters {@code b}. Only Nelson's has a second input, and is of the logarithm. */
    static double value(String name, double[] b, double x, double second) {
        return switch (name) {
            case "Bennett5" -> b[0] / pow(b[1] + x, 1 / b[2]);
            case "BoxBOD", "Misra1a" -> -b[0] * Math.expm1(-b[1] * x);
            case "Chwirut1", "Chwirut2" -> exp(-b[0] * x) / (b[1] + b[2] * x);
            case "DanWood" -> b[0] * pow(x, b[1]);
            case "ENSO" -> b[0] + wave(x / 12, b[1], b[2]) + wave(x / b[3], b[4], b[5]) + wave(x / b[6], b[7], b[8]);
            case "Eckerle4" -> b[0] / b[1] * bell((x - b[2]) / b[1] / Math.sqrt(2));
            case "Gauss1", "Gauss2", "Gauss3" ->
                b[0] * exp(-b[1] * x) + b[2] * bell((x - b[3]) / b[4]) + b[5] * bell((x - b[6]) / b[7]);
            case "Hahn1", "Thurber" ->
                (b[0] + x * (b[1] + x * (b[2] + x * b[3]))) / (1 + x * (b[4] + x * (b[5] + x * b[6])));
            case "Kirby2" -> (b[0] + x * (b[1] + x * b[2])) / (1 + x * (b[3] + x * b[4]));
            case "Lanczos1", "Lanczos2", "Lanczos3" ->
                b[0] * exp(-b[1] * x) + b[2] * exp(-b[3] * x) + b[4] * exp(-b[5] * x);
            case "MGH09" -> b[0] * (x * x + b[1] * x) / (x * x + b[2] * x + b[3]);
            case "MGH10" -> b[0] * exp(b[1] / (x + b[2]));
            case "MGH17" -> b[0] + b[1] * exp(-b[3] * x) + b[2] * exp(-b[4] * x);
            case "Misra1b" -> b[0] - b[0] / pow(1 + b[1] * x / 2, 2);
            case "Misra1c" -> b[0] - b[0] / Math.sqrt(1 + 2 * b[1] * x);
            case "Misra1d" -> b[0] * b[1] * x / (1 + b[1] * x);
            case "Nelson" -> b[0] - b[1] * x * exp(-b[2] * second);
            case "Rat42" -> b[0] / (1 + exp(b[1] - b[2] * x));
            case "Rat43" -> b[0] / pow(1 + exp(b[1] - b[2] * x), 1 / b[3]);
            case "Roszman1" -> b[0] - b[1] * x - Math.atan(b[2] / (x - b[3])) / PI;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static double wave(double turns, double cosine, double sine) {
        return cosine * Math.cos(2 * PI * turns) + sine * Math.sin(2 * PI * turns);
    }

    private static double bell(double z) {
        return exp(-z * z);
    }
}
