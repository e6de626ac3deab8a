package org.krabc.io.program;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.io.program.protocol.RequestFormat;
import org.krabc.io.program.protocol.Target;

/** What a program is given, and what it must give back. */
public record CallContract(RequestFormat format, Target target) implements Serializable {

    /** The seed that a program is given by the call with this generator. It fits the integers of R. */
    public static int seed(UniformRandomProvider random) {
        return (int) (random.nextLong() >>> 33);
    }

    /** A stand-in for a generator, from which a program gets this seed. */
    public static UniformRandomProvider generatorOf(int seed) {
        return () -> (long) seed << 33;
    }

    public int rows() {
        return target.rows();
    }

    /** Far more than a right answer takes, but little enough to hold in memory. */
    int mostOutputBytes() {
        return (int)
                Math.min(1 << 30, (8 << 20) + 64L * rows() * (target.columns().size() + 1));
    }
}
