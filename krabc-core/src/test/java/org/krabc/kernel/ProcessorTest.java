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

/** Other processors and compilers, as far as Java's flags can stand in for them. */
class ProcessorTest {

    @ParameterizedTest
    @ValueSource(strings = {"-XX:MaxVectorSize=16", "-XX:MaxVectorSize=32", "-XX:MaxVectorSize=64"})
    void vectorsOfAnyWidthGiveTheBitsOfScalars(String width) throws Exception {
        assumeTrue(Arithmetic.fastest().isVectorised(), "this machine has no vector path");

        assertThat(probe(width)).isEqualTo("vectors " + Probe.checksum(new FusedArithmetic()));
    }

    @Test
    void theFirstCompilerAloneStaysOnScalars() throws Exception {
        assertThat(probe("-XX:TieredStopAtLevel=1")).isEqualTo("scalars " + Probe.checksum(Arithmetic.fastest()));
    }

    @Test
    void withoutFusedMultiplyAddNothingAsksForIt() throws Exception {
        assertThat(probe("-XX:-UseFMA")).isEqualTo("plain");
    }

    private static String probe(String flag) throws Exception {
        Process java = new ProcessBuilder(List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-XX:-PrintWarnings",
                        flag,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Probe.class.getName()))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return new String(java.getInputStream().readAllBytes(), UTF_8);
    }

    static final class Probe {
        private Probe() {}

        public static void main(String[] args) throws ReflectiveOperationException {
            Arithmetic fastest = Arithmetic.fastest();
            if (fastest == Arithmetic.plain()) {
                System.out.print("plain");
            } else if (fastest.isVectorised()) {
                System.out.print("vectors " + checksum(ArithmeticTest.vectors()));
            } else {
                System.out.print("scalars " + checksum(fastest));
            }
        }

        /** Of every loop, at lengths that leave every remainder. */
        static int checksum(Arithmetic arithmetic) {
            double[][] cloud = Normals.cloud(125, 300, 1);
            double[][] results = new double[101][];
            for (int count = 0; count < 100; count++) {
                double[] values = new double[count + 2];
                arithmetic.squaredDistances(new double[] {0.5, -1, 2}, cloud[count], 100, count, values, 1);
                arithmetic.exp(values, count % 2 == 0 ? -0.5 : 150 - 3 * count, count + 1);
                values[count + 1] = arithmetic.dot(cloud[count], 3, cloud[count + 1], count);
                results[count] = values;
            }
            double[][] points = Normals.cloud(125, 3, 2);
            results[100] = PanelCholesky.solve(arithmetic, points, 0.1, Arrays.copyOf(cloud[0], points.length))
                    .orElseThrow();
            return Arrays.deepHashCode(results);
        }
    }
}
