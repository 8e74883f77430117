package io.tva.engine.simd;

import org.slf4j.LoggerFactory;

/** Picks the best kernels once for the JVM. */
final class KernelChoice {
    static final Kernels BEST = choose();

    private KernelChoice() {}

    private static Kernels choose() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return ScalarKernels.INSTANCE;
        }
        try {
            // By name, so that no other class links against the incubator module.
            Kernels vector = Class.forName("io.tva.engine.simd.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
            return vector.vectorBits() >= 128 ? vector : ScalarKernels.INSTANCE;
        } catch (ReflectiveOperationException | LinkageError e) {
            LoggerFactory.getLogger(KernelChoice.class).warn("SIMD is off: this JVM's Vector API does not fit", e);
            return ScalarKernels.INSTANCE;
        }
    }
}
