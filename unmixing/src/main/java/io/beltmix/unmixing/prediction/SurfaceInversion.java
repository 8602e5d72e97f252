package io.beltmix.unmixing.prediction;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.simplex.Simplex;
import io.beltmix.unmixing.prediction.simplex.Surface;

/**
 * Finds the composition whose point on a surface is nearest to the features (Eq. 8 of the paper that
 * {@link Surface} follows). Features beyond the surface's dimensions are ignored.
 *
 * @param freeScale whether the surface may be scaled to meet the features
 * @param guess a matrix that takes features to roughly their shares, times some factor
 * @param landmarks compositions from which to start again when the guess leads to a false minimum
 */
public record SurfaceInversion(Surface surface, boolean freeScale, double[][] guess, double[][] landmarks)
        implements Inversion {
    public static final String NAME = "nearest-on-surface";
    private static final int LANDMARKS = 64;

    /**
     * Prepares the starting points.
     *
     * @param expected compositions where readings are likely
     * @param noise the standard deviation of a feature
     */
    public static SurfaceInversion of(Surface surface, boolean freeScale, double[][] expected, double noise) {
        double[][] points = Matrices.map(expected, surface::at);
        double[][] guess = Matrices.transpose(Matrices.regress(points, expected, expected.length * noise * noise));
        return new SurfaceInversion(surface, freeScale, guess, Simplex.spread(expected, LANDMARKS));
    }

    /** The same for a surface in reflectance whose noise is unknown, at a fixed scale. */
    public static SurfaceInversion of(Surface surface, double[][] expected) {
        return of(surface, false, expected, 1e-4 * Vectors.norm(Matrices.mean(surface.net())));
    }

    @Override
    public Solver newSolver(int lanes) {
        return new SurfaceSolver(this, lanes);
    }

    @Override
    public Parameters toParameters() {
        return Parameters.group(
                NAME,
                surface.toParameters(),
                Parameters.of("freeScale", freeScale ? 1 : 0),
                Parameters.of("guess", guess),
                Parameters.of("landmarks", landmarks));
    }

    public static SurfaceInversion from(Parameters stored) {
        return new SurfaceInversion(
                Surface.from(stored.part("surface")),
                stored.number("freeScale") != 0,
                stored.matrix("guess"),
                stored.matrix("landmarks"));
    }
}
