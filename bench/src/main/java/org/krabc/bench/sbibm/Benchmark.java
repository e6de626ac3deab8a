package org.krabc.bench.sbibm;

import java.util.List;
import java.util.Locale;
import org.krabc.models.sbibm.SbibmTask;

/** The benchmark's tasks, in the order of its paper. */
public enum Benchmark {
    GAUSSIAN_LINEAR(10),
    GAUSSIAN_LINEAR_UNIFORM(10),
    SLCP(8),
    SLCP_DISTRACTORS(100),
    BERNOULLI_GLM(10),
    BERNOULLI_GLM_RAW(100),
    GAUSSIAN_MIXTURE(2),
    TWO_MOONS(2),
    SIR(10),
    LOTKA_VOLTERRA(20);

    /** The name of the whole as an experiment. */
    public static final String NAME = "sbibm";

    /** The numbers of simulations that it has published scores for. */
    public static final List<Integer> BUDGETS = List.of(1000, 10_000, 100_000);

    /** How many draws a reference has, and so a method must give. */
    static final int DRAWS = 10_000;

    /** How many observations each task has. */
    public static final int OBSERVATIONS = 10;

    private final int outputs;

    Benchmark(int outputs) {
        this.outputs = outputs;
    }

    /** Its name in the benchmark. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    int outputs() {
        return outputs;
    }

    /** The task whose reference draws it shares: itself, unless it is a variant of another. */
    Benchmark original() {
        return switch (this) {
            case SLCP_DISTRACTORS -> SLCP;
            case BERNOULLI_GLM_RAW -> BERNOULLI_GLM;
            default -> this;
        };
    }

    /** Whether its simulator needs constants from files. */
    boolean needsConstants() {
        return this == SLCP_DISTRACTORS || original() == BERNOULLI_GLM;
    }

    /** Its prior and simulator. */
    public SbibmTask task(DataFolder data) {
        return switch (this) {
            case GAUSSIAN_LINEAR -> SbibmTask.gaussianLinear();
            case GAUSSIAN_LINEAR_UNIFORM -> SbibmTask.gaussianLinearUniform();
            case SLCP -> SbibmTask.slcp();
            case SLCP_DISTRACTORS -> SbibmTask.slcpDistractors(data.distractors());
            case BERNOULLI_GLM -> SbibmTask.bernoulliGlm(data.design());
            case BERNOULLI_GLM_RAW -> SbibmTask.bernoulliGlmRaw(data.design());
            case GAUSSIAN_MIXTURE -> SbibmTask.gaussianMixture();
            case TWO_MOONS -> SbibmTask.twoMoons();
            case SIR -> SbibmTask.sir();
            case LOTKA_VOLTERRA -> SbibmTask.lotkaVolterra();
        };
    }
}
