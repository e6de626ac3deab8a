package org.krabc.models.stable;

import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.kernel.internal.Loops;

/** Standard normal draws by Box and Muller's transform, which unlike a ziggurat runs on vector instructions. */
final class BoxMuller {
    private BoxMuller() {}

    /**
     * One random long makes a pair: 38 bits for the radius, which reaches 7.3 deviations, and 26 for the angle.
     *
     * @param scales a factor for each row
     */
    static double[][] columns(int count, double[] scales, UniformRandomProvider random) {
        int rows = scales.length;
        double[][] columns = new double[count][];
        double[] radii = new double[rows];
        for (int j = 0; j < count; j += 2) {
            double[] sines = new double[rows];
            double[] cosines = new double[rows];
            for (int i = 0; i < rows; i++) {
                long bits = random.nextLong();
                radii[i] = unit(bits >>> 26 << 14 | 1 << 13);
                // The cosine of an angle in the first quadrant is the sine of the rest; two bits choose the signs.
                double angle = unit((bits & 0xffffff) << 27 | 1 << 26);
                sines[i] = signed(angle, bits << 38);
                cosines[i] = signed(0.5 - angle, bits << 39);
            }
            toRadii(radii, scales);
            columns[j] = project(sines, radii);
            if (j + 1 < count) {
                columns[j + 1] = project(cosines, radii);
            }
        }
        return columns;
    }

    /** A fraction of 52 bits. */
    private static double unit(long bits) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(1) | bits) - 1;
    }

    private static double signed(double size, long topBit) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(size) | (topBit & Long.MIN_VALUE));
    }

    private static void toRadii(double[] uniforms, double[] scales) {
        Loops.fastest().log(uniforms, uniforms.length);
        for (int i = 0; i < uniforms.length; i++) {
            uniforms[i] = Math.sqrt(-2 * uniforms[i]) * scales[i];
        }
    }

    private static double[] project(double[] angles, double[] radii) {
        Sines.ofHalfTurns(angles);
        for (int i = 0; i < angles.length; i++) {
            angles[i] *= radii[i];
        }
        return angles;
    }
}
