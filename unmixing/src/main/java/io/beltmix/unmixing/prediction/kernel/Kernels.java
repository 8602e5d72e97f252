package io.beltmix.unmixing.prediction.kernel;

import java.util.concurrent.atomic.AtomicLong;

/** Chooses the fastest kernel that this Java runtime can run. */
public final class Kernels {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    /** The plain kernel does so many products in less time than it takes to load the Vector API. */
    private static final long PRODUCTS_BEFORE_LOADING = 20_000_000;

    private static final Kernel PLAIN = new PlainKernel();

    /** The plain kernel while the process has done little, and then the vector one. Both give the same bits. */
    static final Kernel FASTEST = new Gradual();

    private Kernels() {}

    static Kernel forLanes(int count) {
        return count < Kernel.LEAST_LANES ? PLAIN : FASTEST;
    }

    /** Names the kernel in use, and says why if it is the slow one. */
    public static String describe() {
        Kernel kernel = loaded();
        return kernel instanceof PlainKernel
                ? kernel + ", because the Vector API is missing: start Java with --add-modules " + VECTOR_MODULE
                : kernel.toString();
    }

    /** The fastest kernel itself, which serves from now on. */
    static Kernel loaded() {
        Gradual.PRODUCTS.set(PRODUCTS_BEFORE_LOADING);
        return Loaded.KERNEL;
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

    private static final class Loaded {
        static final Kernel KERNEL = choose();
    }

    private static final class Gradual implements Kernel {
        static final AtomicLong PRODUCTS = new AtomicLong();

        private static Kernel forProducts(long count) {
            boolean little =
                    PRODUCTS.get() < PRODUCTS_BEFORE_LOADING && PRODUCTS.addAndGet(count) < PRODUCTS_BEFORE_LOADING;
            return little ? PLAIN : Loaded.KERNEL;
        }

        @Override
        public void acrossFeatures(LaneBlock in, int lane, Panel panel, float[] sums) {
            forProducts(panel.weights().length).acrossFeatures(in, lane, panel, sums);
        }

        @Override
        public void acrossPixels(
                LaneBlock in, int count, int fromBand, int toBand, Panel panel, LaneBlock sums, int first) {
            forProducts((long) count * (toBand - fromBand) * Panel.NARROW)
                    .acrossPixels(in, count, fromBand, toBand, panel, sums, first);
        }

        @Override
        public void multiply(float[] values, int stride, int[] plan, int count) {
            forProducts((long) count * plan.length / 3).multiply(values, stride, plan, count);
        }

        @Override
        public void highest(float[] values, int rows, int stride, int count) {
            forProducts((long) count * rows).highest(values, rows, stride, count);
        }
    }
}
