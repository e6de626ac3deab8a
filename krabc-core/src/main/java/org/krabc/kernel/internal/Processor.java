package org.krabc.kernel.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** What this Java does quickly on this processor. What it cannot, it emulates in silence, up to 1000 times slower. */
final class Processor {
    private Processor() {}

    static boolean fusesMultiplyAdd() {
        return has("UseFMA", "true");
    }

    /** Only the second of HotSpot's own compilers turns the Vector API into vector instructions. */
    static boolean compilesVectors() {
        return has("UseCompiler", "true") && has("TieredStopAtLevel", "4") && !has("UseJVMCICompiler", "true");
    }

    private static boolean has(String flag, String value) {
        try {
            return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
                    .filter(vm -> vm.getVMOption(flag).getValue().equals(value))
                    .isPresent();
        } catch (IllegalArgumentException | LinkageError notInThisJava) {
            return false;
        }
    }
}
