package io.beltmix.unmixing.learning.trust;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.CrossValidation;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.kernel.CompiledMap;
import io.beltmix.unmixing.prediction.kernel.LaneBlock;
import io.beltmix.unmixing.prediction.kernel.Lanes;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The shapes that some kind of material can have: an ellipsoid about the origin, long where its samples vary and
 * thin where they do not. A shape's residual is its Mahalanobis length, where 1 is the edge.
 *
 * @param allowances the square of each semi-axis
 * @param usualNoise the noise that the samples had. The ellipsoid grows for a spectrum that has more.
 */
record ShapeEllipsoid(double[][] axes, double[] allowances, double usualNoise) {
    // No axis is thinner than this variance, which is about that of noise at 60 dB. By judgement.
    private static final double THINNEST = 1e-9;
    // The part of good spectra within the edge, and within the usual noise. By convention.
    private static final double INSIDE = 0.95;
    // Where scatter is tidy, the quantile would flag 5% for no reason, so the edge is at least this many medians.
    private static final double LEAST_MEDIANS = 1.7; // By judgement.
    // The noise is itself estimated, from as many bins. Its F distribution passes this about once in 2,000.
    private static final double NOISE_MARGIN = 4;
    private static final double NATURAL_MARGIN = 1.5; // By judgement.
    private static final double ENOUGH_MIXTURES = 20; // Fewer widen the edge. By judgement.

    /**
     * Fits the region of a model's materials. Its edge comes from the residuals of held-out mixtures.
     *
     * @param tolerance a relative change of shape that is allowed in any direction
     */
    static ShapeEllipsoid crossValidated(List<BinnedSpectrum> signals, TrainingSet set, double tolerance) {
        double[][] shapes = shapes(signals);
        double[] lengths = CrossValidation.of(set, CrossValidation.TESTING_SEED).folds().stream()
                .flatMapToDouble(fold -> {
                    ShapeEllipsoid others = around(Matrices.pick(shapes, CrossValidation.others(fold, shapes.length)));
                    return Arrays.stream(fold).mapToDouble(sample -> others.length(shapes[sample]));
                })
                .toArray();
        double fewMixtures =
                Math.sqrt(Math.max(1, ENOUGH_MIXTURES / set.mixtures().size()));
        return around(shapes).grown(fewMixtures * edge(lengths), tolerance, signals);
    }

    /** Fits the region of natural samples, whose scatter has longer tails than that of mixtures. */
    static ShapeEllipsoid tried(Binning binning, double[][] good, List<Screening.Split> splits, double tolerance) {
        double[] lengths = splits.stream()
                .flatMapToDouble(split -> Arrays.stream(shapes(binning.read(split.unseen())))
                        .mapToDouble(around(shapes(binning.read(split.seen())))::length))
                .toArray();
        List<BinnedSpectrum> signals = binning.read(good);
        return around(shapes(signals)).grown(NATURAL_MARGIN * edge(lengths), tolerance, signals);
    }

    static ShapeEllipsoid enclosing(List<BinnedSpectrum> signals, double tolerance) {
        double[][] shapes = shapes(signals);
        ShapeEllipsoid region = around(shapes);
        return region.grown(edge(Vectors.of(List.of(shapes), region::length)), tolerance, signals);
    }

    private static double edge(double[] lengths) {
        return Math.max(Vectors.quantile(lengths, INSIDE), LEAST_MEDIANS * Vectors.median(lengths));
    }

    private static double[][] shapes(List<BinnedSpectrum> signals) {
        return Matrices.of(signals, BinnedSpectrum::shape);
    }

    private static ShapeEllipsoid around(double[][] shapes) {
        SingularValueDecomposition svd = new SingularValueDecomposition(Matrices.wrap(Matrices.cross(shapes, shapes)));
        double[] values = svd.getSingularValues();
        return new ShapeEllipsoid(
                svd.getVT().getData(), Vectors.of(values.length, axis -> values[axis] / shapes.length + THINNEST), 0);
    }

    private ShapeEllipsoid grown(double factor, double tolerance, List<BinnedSpectrum> signals) {
        return new ShapeEllipsoid(
                axes,
                Vectors.of(axes.length, axis -> factor * factor * allowances[axis] + tolerance * tolerance),
                Vectors.quantile(Vectors.of(signals, BinnedSpectrum::noise), INSIDE));
    }

    private double length(double[] shape) {
        return Vectors.norm(
                Vectors.of(axes.length, axis -> Vectors.dot(axes[axis], shape) / Math.sqrt(allowances[axis])));
    }

    Parameters toParameters(String name) {
        return Parameters.group(
                name,
                Parameters.of("axes", axes),
                Parameters.of("allowances", allowances),
                Parameters.of("usualNoise", usualNoise));
    }

    static ShapeEllipsoid from(Parameters stored) {
        return new ShapeEllipsoid(stored.matrix("axes"), stored.vector("allowances"), stored.number("usualNoise"));
    }

    /** Measures the residuals of a tile, on one thread. */
    static final class Gauge {
        final double[] residual;
        private final ShapeEllipsoid region;
        private final CompiledMap axes;
        private final LaneBlock coordinates;
        private final double[] coordinate;
        private final double[] forNoise;

        Gauge(ShapeEllipsoid region, int lanes) {
            this.region = region;
            axes = CompiledMap.dense(region.axes);
            coordinates = axes.newProduct(lanes);
            residual = new double[lanes];
            coordinate = new double[lanes];
            forNoise = new double[lanes];
        }

        void measure(Bins bins, int count) {
            axes.apply(bins.shape, count, coordinates);
            double margin = NOISE_MARGIN * region.axes.length;
            for (int lane = 0; lane < count; lane++) {
                forNoise[lane] = margin * Math.max(0, bins.noise[lane] - region.usualNoise);
            }
            measureBeyond(0, 0, residual, count);
        }

        /** The last tile's residuals if it were free along the first axes, and had more room along the rest. */
        void measureBeyond(int freeAxes, double tolerance, double[] beyond, int count) {
            Lanes.fill(beyond, 0, count);
            for (int axis = freeAxes; axis < region.allowances.length; axis++) {
                coordinates.widen(axis, 0, coordinate, count);
                add(beyond, region.allowances[axis] + tolerance * tolerance, count);
            }
            Lanes.root(beyond, count);
        }

        private void add(double[] sum, double allowance, int count) {
            for (int lane = 0; lane < count; lane++) {
                sum[lane] += coordinate[lane] * coordinate[lane] / (allowance + forNoise[lane]);
            }
        }
    }
}
