package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.parameters.Parameters;
import java.util.List;

/** The last step of a method, which takes a spectrum's features to shares. It is immutable. */
public interface Inversion {
    Solver newSolver();

    /** Its content, under a name by which it is read back. */
    Parameters toParameters();

    /** The names of its outputs beside the shares. */
    default List<String> extras() {
        return List.of();
    }

    /** An inversion at work on one thread. */
    @FunctionalInterface
    interface Solver {
        void solve(double[] features, Estimate result);
    }
}
