package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import io.beltmix.unmixing.prediction.simplex.Surface;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Fits control points to samples at any compositions, by least squares.
 *
 * <p>Second differences of the net are penalised along each edge direction. They are scaled to second derivatives,
 * so that a smoothing value means the same at every order and for any number of samples.
 */
public final class SurfaceFit {
    private static final int RESCALINGS = 3;

    private final Lattice lattice;
    private final double[][] basis;
    private final double[][] transposed;
    private final CholeskyDecomposition normal;
    private @Nullable Surface prior;

    /** A surface, and how each sample differs from it. */
    public record Result(Surface surface, double[][] residuals) {}

    public SurfaceFit(double[][] shares, int order, double smoothing) {
        lattice = new Lattice(shares[0].length, order);
        basis = Matrices.map(shares, lattice::bernstein);
        transposed = Matrices.transpose(basis);
        double[][] matrix = Matrices.multiply(transposed, basis);
        addRoughness(matrix, smoothing * shares.length);
        normal = Matrices.cholesky(matrix, 0);
    }

    /** Penalises the bends in which the surface differs from another of its order, in place of all its bends. */
    public SurfaceFit around(Surface other) {
        prior = other;
        return this;
    }

    /** The surface nearest to the points as they are. */
    public Result through(double[][] points) {
        double[][] net = prior == null
                ? netFor(points)
                : Matrices.minus(prior.net(), netFor(Matrices.minus(Matrices.multiply(basis, prior.net()), points)));
        return new Result(new Surface(lattice, net), Matrices.minus(points, Matrices.multiply(basis, net)));
    }

    /** The surface nearest to the points when each may take any scale. It lies at about unit length. */
    public Result throughScaled(double[][] points) {
        double[][] directions = Matrices.map(points, Vectors::unit);
        Result result = through(directions);
        for (int round = 0; round < RESCALINGS; round++) {
            double[][] fitted = Matrices.multiply(basis, result.surface.net());
            double[] scales = Vectors.of(points.length, i -> Vectors.dot(directions[i], fitted[i]));
            double size = Vectors.rms(scales);
            result = through(Matrices.of(points.length, i -> Vectors.scaled(directions[i], scales[i] / size)));
        }
        return result;
    }

    private double[][] netFor(double[][] points) {
        return Matrices.solve(normal, Matrices.multiply(transposed, points));
    }

    private void addRoughness(double[][] matrix, double smoothing) {
        int order = lattice.order();
        int materials = lattice.materials();
        if (order < 2) {
            return;
        }
        Lattice centres = new Lattice(materials, order - 2);
        double differences = centres.size() * materials * (materials - 1) / 2.0;
        double weight = smoothing * Math.pow(order * (order - 1.0), 2) / differences;
        double[] stencil = {1, -2, 1};
        for (int centre = 0; centre < centres.size(); centre++) {
            for (int i = 0; i < materials; i++) {
                for (int j = 0; j < i; j++) {
                    int[] along = alongEdge(centres, centre, i, j);
                    for (int a = 0; a < 3; a++) {
                        for (int b = 0; b < 3; b++) {
                            matrix[along[a]][along[b]] += weight * stencil[a] * stencil[b];
                        }
                    }
                }
            }
        }
    }

    /** Three neighbouring control points in the direction from material {@code j} to material {@code i}. */
    private int[] alongEdge(Lattice centres, int centre, int i, int j) {
        int[] along = new int[3];
        for (int place = 0; place < 3; place++) {
            int[] counts = centres.counts(centre);
            counts[i] += place;
            counts[j] += 2 - place;
            along[place] = lattice.indexOf(counts);
        }
        return along;
    }
}
