package io.beltmix.unmixing.methods.bezier;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.PrincipalAxes;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.GridSearch;
import io.beltmix.unmixing.learning.GridSearch.Axis;
import io.beltmix.unmixing.learning.Method;
import io.beltmix.unmixing.learning.Settings;
import io.beltmix.unmixing.learning.SurfaceFit;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.learning.WeightedPca;
import io.beltmix.unmixing.methods.learned.Geodesic;
import io.beltmix.unmixing.methods.mixing.HapkeSimulation;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.prediction.ScaleCorrection;
import io.beltmix.unmixing.prediction.SurfaceInversion;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import io.beltmix.unmixing.prediction.simplex.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * The default method. A surface is fitted to whatever mixtures there are, with a free scale for each spectrum, and
 * distances to it are whitened, so that directions in which the samples scatter about it count for less.
 */
public final class FittedBezier implements Method {
    // The grids, and the values from which the search starts, are by judgement.
    static final Axis SMOOTHING =
            new Axis(Settings::withSmoothing, 4, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1);
    private static final double USUAL_SHRINKAGE = 1e-3;
    private static final Axis SHRINKAGE = new Axis(Settings::withShrinkage, 1, 1e-4, USUAL_SHRINKAGE, 1e-2, 1e-1, 1);
    private static final int USUAL_ORDER = 3;
    // A higher order is slower to invert, so it must lower the error by this many points. By judgement.
    private static final double PRICE_OF_ORDER = 0.03;
    private static final int MOST_TUNED_POINTS = 500; // A cap on work, by judgement.
    // A simulation has no noise, so it is followed closely, and has no scatter to whiten with. By judgement.
    private static final double SIMULATED_SMOOTHING = 1e-9;
    private static final double SIMULATED_SHRINKAGE = 1e3;
    // Unless it has disturbed copies, whose scatter must not drown the Hapke model's own error. By judgement.
    private static final double COPIED_SHRINKAGE = 0.1;
    // Sparse samples pull only gently on the Hapke model's surface, and whiten little. By judgement.
    private static final double GUIDED_SMOOTHING = 1e-4;
    private static final double GUIDED_SHRINKAGE = 1;
    // A feature along which the surface moves by less than this part of the noise is dropped. By judgement.
    private static final double LEAST_SIGNAL = 0.5;
    // Materials times features. The work of a step grows with it, and further features add little.
    private static final int MOST_SLOPES = 64;

    @Override
    public String word() {
        return "bezier";
    }

    @Override
    public boolean learnsToIgnore() {
        return true;
    }

    @Override
    public Settings tune(TrainingSet set, Settings asked, Consumer<String> progress) {
        if (set.simulated()) {
            return asked.withOrder(orderForHapke(set, asked))
                    .withSmoothing(SIMULATED_SMOOTHING)
                    .withShrinkage(set.mixtures().get(0).length > 1 ? COPIED_SHRINKAGE : SIMULATED_SHRINKAGE);
        }
        ToDoubleFunction<Settings> error = GridSearch.error(this, set, progress);
        Settings free = tuneSurface(set, asked, List.of(SMOOTHING, SHRINKAGE), error);
        if (!set.hasAllPure() || !set.isSparse()) {
            return free;
        }
        Settings guided = asked.withOrder(orderForHapke(set, asked))
                .withSmoothing(GUIDED_SMOOTHING)
                .withShrinkage(GUIDED_SHRINKAGE)
                .withHapke();
        return error.applyAsDouble(guided) < error.applyAsDouble(free) ? guided : free;
    }

    private static int orderForHapke(TrainingSet set, Settings asked) {
        return asked.order() > 0
                ? asked.order()
                : Lattice.highestOrder(set.materials(), PublishedBezier.PAPER_ORDER, MOST_TUNED_POINTS);
    }

    /** Cross-validates the order, unless the user gave it, and the other axes. */
    static Settings tuneSurface(TrainingSet set, Settings asked, List<Axis> others, ToDoubleFunction<Settings> error) {
        Axis orders = asked.order() > 0
                ? Axis.orders(asked.order(), asked.order(), asked.order())
                : Axis.orders(
                        1, USUAL_ORDER, Lattice.highestOrder(set.materials(), Lattice.MAX_ORDER, MOST_TUNED_POINTS));
        List<Axis> axes = new ArrayList<>(others);
        axes.add(orders);
        return GridSearch.lowest(
                asked,
                axes,
                settings -> error.applyAsDouble(settings) + PRICE_OF_ORDER * settings.order(),
                GridSearch.chanceGain(set));
    }

    @Override
    public Estimator.Part fit(TrainingSet set, Settings settings) {
        boolean freeScale = settings.scaleCorrection();
        SurfaceFit fit = new SurfaceFit(set.shares(), settings.order(), settings.smoothing());
        SurfaceFit.Result fitted =
                through(settings.fromHapke() ? fit.around(hapke(set, settings)) : fit, set.scores(), settings);
        double[][] points = Matrices.map(set.shares(), fitted.surface()::at);

        double floor = set.pca().noiseFloor() * Matrices.rms(points) * Math.sqrt(points[0].length);
        double[][] whitening = whitening(fitted.residuals(), settings.shrinkage(), floor);
        double[][] toFeatures =
                Matrices.multiply(signalAxes(Matrices.dots(points, whitening), set.materials()), whitening);

        // Features are sized as the correction leaves them, so that single precision serves at any scale.
        double size = freeScale ? Matrices.rms(Matrices.dots(points, toFeatures)) * Math.sqrt(toFeatures.length) : 1;
        Surface surface = fitted.surface().mapped(point -> Vectors.scaled(Matrices.apply(toFeatures, point), 1 / size));
        return new Estimator.Part(
                AffineMap.of(Matrices.multiply(toFeatures, set.pca().matrix())),
                freeScale ? ScaleCorrection.UNIT_LENGTH : ScaleCorrection.NONE,
                SurfaceInversion.of(surface, freeScale, set.shares(), 1 / size));
    }

    private static SurfaceFit.Result through(SurfaceFit fit, double[][] scores, Settings settings) {
        return settings.scaleCorrection() ? fit.throughScaled(scores) : fit.through(scores);
    }

    private static Surface hapke(TrainingSet set, Settings settings) {
        double[][] shares = new Lattice(set.materials(), settings.order() + 1).compositions();
        double[][] scores =
                Matrices.dots(HapkeSimulation.mix(shares, set.pure()), set.pca().matrix());
        return through(new SurfaceFit(shares, settings.order(), SIMULATED_SMOOTHING), scores, settings)
                .surface();
    }

    /** The sensor's measured noise is then among the residuals, and is a better floor for them than shrinkage. */
    @Override
    public Settings withSensorNoise(TrainingSet set, Settings settings) {
        return set.simulated() ? settings : settings.withShrinkage(Math.min(settings.shrinkage(), USUAL_SHRINKAGE));
    }

    /** For two materials, the geodesic position. */
    @Override
    public Optional<Estimator.Part> alternativeTransfer(TrainingSet resampled, TrainingSet moved, Settings settings) {
        return settings.scaleCorrection() && Geodesic.HGU.obstacle(moved).isEmpty()
                ? Geodesic.HGU.transfer(resampled, moved, settings)
                : Optional.empty();
    }

    /** The matrix that makes the residuals' covariance, shrunk toward the identity, into the identity. */
    private static double[][] whitening(double[][] residuals, double shrinkage, double floor) {
        double[][] covariance = Matrices.scaled(Matrices.cross(residuals, residuals), 1.0 / residuals.length);
        CholeskyDecomposition factors =
                Matrices.cholesky(covariance, shrinkage * Matrices.trace(covariance) + floor * floor);
        return Matrices.transpose(Matrices.solve(factors, factors.getL().getData()));
    }

    private static double[][] signalAxes(double[][] whitened, int materials) {
        int least = WeightedPca.signalAxes(materials);
        PrincipalAxes components = PrincipalAxes.of(
                whitened, Math.max(least, Math.min(PublishedBezier.MOST_FEATURES, MOST_SLOPES / materials)));
        long strong = Arrays.stream(components.sizes())
                .filter(size -> size > LEAST_SIGNAL)
                .count();
        return Arrays.copyOf(components.axes(), (int) Math.min(components.axes().length, Math.max(strong, least)));
    }

    @Override
    public String describe(TrainingSet set, Settings settings) {
        return "order " + settings.order() + (settings.fromHapke() ? "; the Hapke model between the samples" : "")
                + (set.simulated()
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "; smoothing %.0e; shrinkage %.0e",
                                settings.smoothing(),
                                settings.shrinkage()));
    }
}
