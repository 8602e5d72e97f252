package io.beltmix.unmixing.prediction.simplex;

/** Nonlinear least squares under the constraints of a {@link SimplexProgram}. It serves one thread. */
public final class GaussNewton {
    public static final int MOST_STEPS = 100;

    /** A step that does not lower the sum is cut to this part. By judgement. */
    public static final double RETREAT = 0.4;

    private final Problem problem;
    private final SimplexProgram program;
    private final double lastStep;
    private final double[] accepted;

    /** A sum of squared residuals r. */
    public interface Problem {
        /** Returns the sum at {@code x}, and writes J'J and J'r, where J is the Jacobian of the model. */
        double linearise(double[] x, double[] curvature, double[] downhill);
    }

    /** See {@link #isLast} for {@code lastStep}. */
    public GaussNewton(Problem problem, SimplexProgram program, double lastStep) {
        this.problem = problem;
        this.program = program;
        this.lastStep = lastStep;
        accepted = new double[program.descent().length];
    }

    /**
     * Moves the feasible point {@code x} to a local minimum, and returns the sum of squares just before it.
     *
     * @param roundoff by how much rounding alone may lengthen the residual
     */
    public double minimise(double[] x, double roundoff) {
        double lowest = Double.POSITIVE_INFINITY;
        double previous = 0;
        for (int step = 0; step < MOST_STEPS; step++) {
            double cost = problem.linearise(x, program.curvature(), program.descent());
            if (Math.sqrt(cost) < Math.sqrt(lowest) + roundoff || step == 0) {
                lowest = cost;
                System.arraycopy(x, 0, accepted, 0, x.length);
                program.solve(x);
            } else {
                for (int i = 0; i < x.length; i++) {
                    x[i] = accepted[i] + RETREAT * (x[i] - accepted[i]);
                }
            }
            double length = stepLength(x);
            if (isLast(length, previous, lastStep)) {
                return lowest;
            }
            previous = length;
        }
        System.arraycopy(accepted, 0, x, 0, x.length);
        return lowest;
    }

    /**
     * A descent ends with the first step in which no variable moves by more than {@code lastStep}, or once the steps
     * shrink so fast that the next would be a third of that.
     */
    public static boolean isLast(double length, double previous, double lastStep) {
        return length <= lastStep || 3 * length * length <= lastStep * previous;
    }

    private double stepLength(double[] x) {
        double longest = 0;
        for (int i = 0; i < x.length; i++) {
            double move = Math.abs(x[i] - accepted[i]);
            longest = move > longest ? move : longest;
        }
        return longest;
    }
}
