package org.krabc.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.krabc.Normals;
import org.krabc.kernel.internal.Loops;
import org.krabc.kernel.internal.LoopsTest;

/** Other processors, compilers and heaps, as far as Java's flags can stand in for them. */
class ProcessorTest {

    @ParameterizedTest
    @ValueSource(strings = {"-XX:MaxVectorSize=16", "-XX:MaxVectorSize=32", "-XX:MaxVectorSize=64"})
    void vectorsOfAnyWidthGiveTheBitsOfScalars(String width) throws Exception {
        assumeTrue(Loops.fastest().isVectorised(), "this machine has no vector path");

        assertThat(probe(width)).isEqualTo("vectors " + Probe.checksum(LoopsTest.scalars()));
    }

    @Test
    void theFirstCompilerAloneStaysOnScalars() throws Exception {
        assertThat(probe("-XX:TieredStopAtLevel=1")).isEqualTo("scalars " + Probe.checksum(Loops.fastest()));
    }

    @Test
    void withoutFusedMultiplyAddNothingAsksForIt() throws Exception {
        assertThat(probe("-XX:-UseFMA")).isEqualTo("plain");
    }

    /** The matrix of 4000 points takes 64 MB. */
    @Test
    void aMatrixBeyondTheHeapIsSolvedByProductsOrRefusedByName() throws Exception {
        double[] weights = KernelAbc.fastest().weights(Normals.cloud(4000, 2, 1), new double[2], 2, 1e-3);

        assertThat(java("-Xmx32m", Crowded.class))
                .startsWith(Arrays.hashCode(weights) + " the Gram matrix of 4000 points needs 61 MB")
                .contains("fewer points or a larger delta", "-Xmx1g");
    }

    private static String probe(String flag) throws Exception {
        return java(flag, Probe.class);
    }

    private static String java(String flag, Class<?> main) throws Exception {
        Process java = new ProcessBuilder(List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-XX:-PrintWarnings",
                        flag,
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName()))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return new String(java.getInputStream().readAllBytes(), UTF_8);
    }

    static final class Crowded {
        private Crowded() {}

        public static void main(String[] args) {
            double[][] points = Normals.cloud(4000, 2, 1);
            try {
                System.out.print(Arrays.hashCode(KernelAbc.fastest().weights(points, new double[2], 2, 1e-3)));
                KernelAbc.fastest().weights(points, new double[2], 2, 1e-9);
            } catch (IllegalArgumentException refusal) {
                System.out.print(" " + refusal.getMessage());
            }
        }
    }

    static final class Probe {
        private Probe() {}

        public static void main(String[] args) throws ReflectiveOperationException {
            Loops fastest = Loops.fastest();
            if (fastest == Loops.plain()) {
                System.out.print("plain");
            } else if (fastest.isVectorised()) {
                System.out.print("vectors " + checksum(LoopsTest.vectors()));
            } else {
                System.out.print("scalars " + checksum(fastest));
            }
        }

        /** Of every loop, at lengths that leave every remainder. */
        static int checksum(Loops loops) {
            double[][] cloud = Normals.cloud(125, 300, 1);
            double[][] results = new double[202][];
            for (int count = 0; count < 100; count++) {
                double[] values = new double[count + 2];
                loops.squaredDistances(new double[] {0.5, -1, 2}, cloud[count], 100, count, values, 1);
                loops.exp(values, count % 2 == 0 ? -0.5 : 150 - 3 * count, count + 1);
                values[count + 1] = loops.dot(cloud[count], 3, cloud[count + 1], count);
                loops.sqrt(values, count);
                loops.oddPolynomial(values, new double[] {0.1, -0.3, 2}, count / 2);
                results[count] = values;
                results[100 + count] = Arrays.stream(cloud[count])
                        .map(value -> value < -2 ? value : Math.exp(200 * value))
                        .toArray();
                loops.log(results[100 + count], count);
            }
            double[][] points = Normals.cloud(125, 3, 2);
            double[] target = Arrays.copyOf(cloud[0], points.length);
            results[200] =
                    new PanelGramSolver(loops, 0).solve(points, 0.1, target).orElseThrow();
            results[201] = new GramMatrix(loops, points, 0.1, Long.MAX_VALUE).times(target);
            return Arrays.deepHashCode(results);
        }
    }
}
