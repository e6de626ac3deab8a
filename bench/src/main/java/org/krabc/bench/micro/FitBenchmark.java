package org.krabc.bench.micro;

import java.util.concurrent.TimeUnit;
import org.krabc.bench.testbed.Setup;
import org.krabc.bench.testbed.TestModel;
import org.krabc.bench.testbed.TestbedFit;
import org.krabc.kernel.internal.Cores;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * How long does {@code kr-abc-auto} take on one thread, for 10 parameters and 1000 rows and for 40 parameters? The 2000
 * simulations and the exact fit are timed with it. {@code ./krabc microbench fit}
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 3,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-D" + Cores.LIMIT + "=1"})
@Warmup(iterations = 2)
@Measurement(iterations = 5)
public class FitBenchmark {
    @Param({"LINEAR", "GROUPS"})
    public TestModel model = TestModel.LINEAR;

    private long seed;

    @Benchmark
    public TestbedFit.Score auto() {
        return new TestbedFit(model, Setup.WIDE, 2000, seed++).run();
    }
}
