package io.beltmix.unmixing.prediction.simplex;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import java.util.Arrays;

/** Non-negative least squares: how much of each pure spectrum makes up a spectrum. It serves one thread. */
public final class NonNegativeFit {
    private final double[][] pure;
    private final SimplexProgram program;
    private final double[] amounts;

    public NonNegativeFit(double[][] pure) {
        this.pure = pure;
        int count = pure.length;
        amounts = new double[count];
        program = new SimplexProgram(0, new double[count], Vectors.of(count, i -> Double.POSITIVE_INFINITY));
        for (int i = 0; i < count; i++) {
            System.arraycopy(Matrices.apply(pure, pure[i]), 0, program.curvature(), i * count, count);
        }
    }

    /** The amounts, which need not add up to 1, in an array that the next call overwrites. */
    public double[] amounts(double[] spectrum) {
        for (int i = 0; i < pure.length; i++) {
            program.descent()[i] = Vectors.dot(pure[i], spectrum);
        }
        Arrays.fill(amounts, 0);
        program.solve(amounts);
        return amounts;
    }
}
