package io.beltmix.unmixing.methods.learned;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.PrincipalAxes;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.Method;
import io.beltmix.unmixing.learning.Settings;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.prediction.ScaleCorrection;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Methods for two materials. A mixture's relative position between the pure materials hardly depends on the sensor,
 * and a Gaussian process learns the share at each position. Spectra lie on the unit hypersphere (H) or on the simplex
 * (S); the position is that of the projection (P), or comes from the geodesic distances to both ends (G).
 */
public enum Geodesic implements Method {
    HPU(true, true),
    HGU(true, false),
    SPU(false, true),
    SGU(false, false);

    private static final int MOST_SAMPLES = 200;
    private static final int CURVE_POINTS = 501;

    private final boolean onSphere;
    private final boolean projected;

    Geodesic(boolean onSphere, boolean projected) {
        this.onSphere = onSphere;
        this.projected = projected;
    }

    /** From 0 at the second material to 1 at the first. All three points have been scale-corrected. */
    double position(double[] point, double[] first, double[] second) {
        double toFirst = Vectors.distance(point, first);
        double toSecond = Vectors.distance(point, second);
        double between = Vectors.distance(first, second);
        if (!projected) {
            return onSphere ? arc(toSecond) / (arc(toFirst) + arc(toSecond)) : toSecond / (toFirst + toSecond);
        }
        if (!onSphere) {
            return (between * between + toSecond * toSecond - toFirst * toFirst) / (2 * between * between);
        }
        double whole = arc(between);
        double along = 1 - toSecond * toSecond / 2;
        double across = (1 - toFirst * toFirst / 2 - along * Math.cos(whole)) / Math.sin(whole);
        return Math.atan2(across, along) / whole;
    }

    private static double arc(double chord) {
        return 2 * Math.asin(Math.min(1, chord / 2));
    }

    @Override
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Optional<String> obstacle(TrainingSet set) {
        return set.materials() == 2 ? Method.withoutPure(set) : Optional.of("is for two materials only");
    }

    @Override
    public Settings tune(TrainingSet set, Settings asked, Consumer<String> progress) {
        return Settings.of(true, 0);
    }

    @Override
    public Estimator.Part fit(TrainingSet set, Settings settings) {
        return part(set, curve(set));
    }

    /** The curve is the laboratory's, on the bands that both sensors have. Only its ends are the new sensor's. */
    @Override
    public Optional<Estimator.Part> transfer(TrainingSet resampled, TrainingSet moved, Settings settings) {
        return Optional.of(part(moved, curve(resampled)));
    }

    private Estimator.Part part(TrainingSet set, double[] curve) {
        double[][] axes = axes(set);
        ScaleCorrection correction = correction(axes);
        double[][] ends = correction.correct(Matrices.dots(set.pure(), axes));
        return new Estimator.Part(AffineMap.of(axes), correction, new GeodesicInversion(this, ends, curve));
    }

    private static double[][] axes(TrainingSet set) {
        return PrincipalAxes.orthonormal(
                Matrices.stack(set.pure(), PrincipalAxes.of(set.spectra(), 14).axes()));
    }

    private ScaleCorrection correction(double[][] axes) {
        double[][] sums = {Vectors.of(axes.length, axis -> Vectors.sum(axes[axis]))};
        return onSphere ? ScaleCorrection.UNIT_LENGTH : new ScaleCorrection(ScaleCorrection.Rule.PLANE, sums);
    }

    /** The first material's share at evenly spaced positions. It is made to rise, as the true one does. */
    private double[] curve(TrainingSet all) {
        TrainingSet set = all.atMost(MOST_SAMPLES);
        double[][] axes = axes(set);
        double[][] ends = correction(axes).correct(Matrices.dots(set.pure(), axes));
        double[][] points = correction(axes).correct(Matrices.dots(set.spectra(), axes));
        double[][] positions = Matrices.map(points, point -> new double[] {position(point, ends[0], ends[1])});

        // Replicates agree far better than separate mixtures do, so each composition counts once.
        int[][] groups = set.replicates().toArray(int[][]::new);
        double[][] means = Matrices.of(groups.length, group -> Matrices.mean(Matrices.pick(positions, groups[group])));
        double[][] excess =
                Matrices.of(groups.length, group -> new double[] {set.shares()[groups[group][0]][0] - means[group][0]});
        GaussianKernel kernel = new GaussianKernel(new double[][] {{4, 0}}, Matrices.scaled(means, 4), excess);
        Regression regression = kernel.fit(kernel.likeliest(Settings.of(true, 0)));

        double[] curve = new double[CURVE_POINTS];
        for (int i = 1; i < CURVE_POINTS; i++) {
            double position = i / (CURVE_POINTS - 1.0);
            curve[i] = Math.min(1, Math.max(curve[i - 1], position + regression.apply(new double[] {position})[0]));
        }
        curve[CURVE_POINTS - 1] = 1;
        return curve;
    }

    @Override
    public String describe(TrainingSet set, Settings settings) {
        return (projected ? "projection" : "geodesic distances") + " on the " + (onSphere ? "unit sphere" : "simplex");
    }
}
