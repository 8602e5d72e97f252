package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.parameters.Parameters;
import java.util.List;
import java.util.function.BiConsumer;

/** The last step of a method, which takes a spectrum's features to shares. It is immutable. */
public interface Inversion {
    /** For up to so many pixels at a time. */
    Solver newSolver(int lanes);

    /** Its content, under a name by which it is read back. */
    Parameters toParameters();

    /** The names of its outputs beside the shares. */
    default List<String> extras() {
        return List.of();
    }

    /** An inversion at work on one thread. */
    @FunctionalInterface
    interface Solver {
        /** Solves the wanted ones among the first {@code count} lanes. Each row holds one feature. */
        void solve(double[][] features, boolean[] wanted, int count, Estimates results);
    }

    /** An inversion that takes one pixel after another. */
    interface OneByOne extends Inversion {
        /** Takes one spectrum's features to its estimate, on one thread. */
        BiConsumer<double[], Estimate> newSolver();

        @Override
        default Solver newSolver(int lanes) {
            return new PixelSolver(newSolver());
        }
    }
}
