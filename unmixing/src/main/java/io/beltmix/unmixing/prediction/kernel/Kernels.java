package io.beltmix.unmixing.prediction.kernel;

/** Chooses the fastest kernel that this Java runtime can run. */
public final class Kernels {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    static final Kernel FASTEST = choose();

    private static final Kernel PLAIN = new PlainKernel();

    private Kernels() {}

    static Kernel forLanes(int count) {
        return count < Kernel.LEAST_LANES ? PLAIN : FASTEST;
    }

    /** Names the kernel in use, and says why if it is the slow one. */
    public static String describe() {
        return FASTEST instanceof PlainKernel
                ? FASTEST + ", because the Vector API is missing: start Java with --add-modules " + VECTOR_MODULE
                : FASTEST.toString();
    }

    private static Kernel choose() {
        try {
            if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
                // Unlike --add-modules, this needs no more than Add-Exports in a manifest, and prints no warning.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, VECTOR_MODULE);
            }
            return Class.forName(Kernels.class.getPackageName() + ".VectorKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return new PlainKernel();
        }
    }
}
