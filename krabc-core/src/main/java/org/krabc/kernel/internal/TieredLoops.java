package org.krabc.kernel.internal;

/**
 * Starts on {@link FusedLoops}, and moves to vector instructions once there has been work enough to pay for
 * compiling them: until then they are slower than scalars. The two give the same bits, so no result shows the move.
 */
final class TieredLoops implements Loops {
    static final Loops FASTEST = Processor.fusesMultiplyAdd() ? new TieredLoops() : ScalarLoops.PLAIN;

    private static final Loops SCALARS = new FusedLoops();

    /** In multiply-adds. On scalars they lose about as much time as the vector loops take to be compiled. */
    private static final long BREAK_EVEN = 2_000_000_000L;

    private static final int COST_OF_EXP = 16;

    /** Threads may lose each other's updates, which only puts the move off. */
    private long untilVectors = BREAK_EVEN;

    private TieredLoops() {}

    private Loops forWork(long multiplyAdds) {
        if (untilVectors <= 0) {
            return Vectors.OR_SCALARS;
        }
        untilVectors -= multiplyAdds;
        return SCALARS;
    }

    @Override
    public boolean isVectorised() {
        return Vectors.OR_SCALARS.isVectorised();
    }

    @Override
    public double dot(double[] a, int from, double[] b, int count) {
        // Short ones never reach a vector, and counting them would have threads contend.
        return (count < FusedLoops.SUMS ? SCALARS : forWork(count)).dot(a, from, b, count);
    }

    @Override
    public void addScaled(double[] target, double factor, double[] source, int count) {
        SCALARS.addScaled(target, factor, source, count);
    }

    @Override
    public void addScaled(float[] target, float factor, float[] source) {
        SCALARS.addScaled(target, factor, source);
    }

    @Override
    public int floatLanes() {
        return Vectors.OR_SCALARS.floatLanes();
    }

    /** Training any network is work enough. */
    @Override
    public void multiply(
            float[] left, int rowStep, int depthStep, float[] right, float[] out, int rows, int depth, int columns) {
        Vectors.OR_SCALARS.multiply(left, rowStep, depthStep, right, out, rows, depth, columns);
    }

    @Override
    public void exp(double[] values, double factor, int count) {
        forWork((long) COST_OF_EXP * count).exp(values, factor, count);
    }

    @Override
    public void log(double[] values, int count) {
        forWork((long) COST_OF_EXP * count).log(values, count);
    }

    @Override
    public void sqrt(double[] values, int count) {
        forWork(count).sqrt(values, count);
    }

    @Override
    public void oddPolynomial(double[] values, double[] coefficients, int count) {
        forWork((long) coefficients.length * count).oddPolynomial(values, coefficients, count);
    }

    @Override
    public void addColumns(double[] panel, int from, int to, double[] x, double[] sums, int at) {
        forWork((long) PANEL * (to - from)).addColumns(panel, from, to, x, sums, at);
    }

    @Override
    public void multiplyPanel(double[] panel, int first, double[] x, double[] rowSums, double[] columnSums) {
        forWork(2L * PANEL * (first + PANEL)).multiplyPanel(panel, first, x, rowSums, columnSums);
    }

    @Override
    public void squaredDistances(double[] point, double[] others, int stride, int count, double[] out, int from) {
        forWork(2L * point.length * count).squaredDistances(point, others, stride, count, out, from);
    }

    @Override
    public void distanceTable(double[][] points, int many, double[] others, int stride, int count, double[] out) {
        forWork(2L * points[0].length * many * count).distanceTable(points, many, others, stride, count, out);
    }

    @Override
    public void addEnergyTerms(double[] pair, int columns, int sets, double[] table) {
        forWork((2L * columns + COST_OF_EXP) * sets * sets).addEnergyTerms(pair, columns, sets, table);
    }

    @Override
    public void addEnergyTerms(float[] pair, int columns, int sets, float[] table) {
        forWork((2L * columns + COST_OF_EXP) * sets * sets).addEnergyTerms(pair, columns, sets, table);
    }

    @Override
    public void subtractProducts(double[] panel, double[] other, int start, int from, int to) {
        forWork((long) PANEL * PANEL * (to - from)).subtractProducts(panel, other, start, from, to);
    }

    @Override
    public void divideTile(double[] panel, double[] other, int start) {
        forWork(PANEL * PANEL * PANEL).divideTile(panel, other, start);
    }

    /** Loaded on first use, and by name, so that nothing links against the vector module unless it is there. */
    private static final class Vectors {
        static final Loops OR_SCALARS = load();

        private static Loops load() {
            try {
                Loops vectors = Class.forName("org.krabc.kernel.internal.VectorLoops")
                        .asSubclass(Loops.class)
                        .getDeclaredConstructor()
                        .newInstance();
                return vectors.isVectorised() && Processor.compilesVectors() ? vectors : SCALARS;
            } catch (ReflectiveOperationException | LinkageError moduleIsOff) {
                return SCALARS;
            }
        }
    }
}
