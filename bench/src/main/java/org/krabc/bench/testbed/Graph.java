package org.krabc.bench.testbed;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.space.Prior;

/**
 * Who names whom. Pairs are independent, and a tie is likelier within a team, towards a senior, and if it is returned.
 *
 * @param listed whether the data are a list of the ties, and not the adjacency matrix
 */
record Graph(int nodes, boolean listed) implements Law {
    @Override
    public List<Unknown> unknowns() {
        return List.of(
                new Unknown("density", Prior.uniform(-5, 1), -2.4),
                new Unknown("same_team", Prior.normal(0, 2), 1.2),
                new Unknown("seniority", Prior.normal(0, 2), 0.6),
                new Unknown("reciprocity", Prior.normal(0, 2), 1.6));
    }

    /** Of no tie, one from i, one from j, and both. */
    private static double[] chances(double[] v, int i, int j) {
        double shared = v[0] + (i % 4 == j % 4 ? v[1] : 0);
        double out = Math.exp(shared + v[2] * 1.4 * Math.sin(j * j));
        double back = Math.exp(shared + v[2] * 1.4 * Math.sin(i * i));
        return MathArrays.normalizeArray(new double[] {1, out, back, out * back * Math.exp(v[3])}, 1);
    }

    @Override
    public Data simulate(double[] v, UniformRandomProvider random) {
        double[][] ties = new double[nodes][nodes];
        for (int i = 0; i < nodes; i++) {
            for (int j = 0; j < i; j++) {
                double[] chances = chances(v, i, j);
                int state = 0;
                for (double left = random.nextDouble() - chances[0]; left > 0 && state < 3; left -= chances[state]) {
                    state++;
                }
                ties[i][j] = state & 1;
                ties[j][i] = state >> 1;
            }
        }
        return listed
                ? Data.sample(IntStream.range(0, nodes * nodes)
                                .filter(c -> ties[c / nodes][c % nodes] > 0)
                                .mapToObj(c -> new double[] {1 + Math.floorDiv(c, nodes), 1 + c % nodes})
                                .toArray(double[][]::new))
                        .withVaryingRows()
                : Data.series(ties);
    }

    @Override
    public double logLikelihood(double[] v, Data data) {
        double[][] ties = new double[nodes][nodes];
        for (int row = 0; row < data.rows(); row++) {
            if (listed) {
                ties[(int) data.get(row, 0) - 1][(int) data.get(row, 1) - 1] = 1;
            } else {
                ties[row] = data.row(row);
            }
        }
        return IntStream.range(0, nodes)
                .mapToDouble(i -> IntStream.range(0, i)
                        .mapToDouble(j -> Math.log(chances(v, i, j)[(int) (ties[i][j] + 2 * ties[j][i])]))
                        .sum())
                .sum();
    }
}
