package io.beltmix.unmixing.methods.bezier;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.PrincipalAxes;
import io.beltmix.unmixing.learning.GridSearch;
import io.beltmix.unmixing.learning.Method;
import io.beltmix.unmixing.learning.Settings;
import io.beltmix.unmixing.learning.SurfaceFit;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.methods.mixing.HapkeSimulation;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.prediction.ScaleCorrection;
import io.beltmix.unmixing.prediction.SurfaceInversion;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import io.beltmix.unmixing.prediction.simplex.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * The published methods, whose control points are the spectra at the lattice compositions. A smoothing of 0 in the
 * settings says so; where the samples fill no lattice, the control points are fitted by least squares.
 *
 * <p>Two departures: distances and lengths are taken within the span of the control points, which changes no
 * minimum and only leaves noise out of the scale; and the sphere variant carries directions to another sensor by the
 * main paper's affine map, since its own paper gives no formula for the map of arc lengths.
 */
public enum PublishedBezier implements Method {
    /** The main paper. */
    PAPER,
    /** The conference paper, in which spectra are put on the unit sphere. */
    SPHERE;

    static final int PAPER_ORDER = 7; // As in Table I of the main paper.
    static final int MOST_FEATURES = 16; // A cap on work, by judgement.

    /** Shares that were rounded to whole percent still find their lattice point. */
    private static final double ON_LATTICE = 0.006;

    @Override
    public String word() {
        return "bezier-" + name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Optional<String> obstacle(TrainingSet set) {
        return Method.withoutPure(set);
    }

    @Override
    public Settings tune(TrainingSet set, Settings asked, Consumer<String> progress) {
        if (set.simulated()) {
            return asked.order() > 0
                    ? asked
                    : asked.withOrder(Lattice.highestOrder(set.materials(), PAPER_ORDER, Lattice.MAX_POINTS));
        }
        int measured = measuredOrder(set);
        // A few lattice points by chance, among many other mixtures, are no reason to ignore the rest.
        boolean designed =
                2 * Lattice.size(set.materials(), measured) > set.replicates().size();
        if (asked.order() == 0 ? designed && measured > 1 : asked.order() <= measured) {
            return asked.withOrder(asked.order() == 0 ? measured : asked.order());
        }
        return FittedBezier.tuneSurface(
                set, asked, List.of(FittedBezier.SMOOTHING), GridSearch.error(this, set, progress));
    }

    @Override
    public boolean crossValidates(Settings settings) {
        return settings.smoothing() > 0;
    }

    @Override
    public Estimator.Part fit(TrainingSet set, Settings settings) {
        Surface surface = surface(set, settings);
        double[][] axes = span(set.pure(), surface.net());
        return new Estimator.Part(
                AffineMap.of(axes),
                correction(Matrices.dots(set.pure(), axes), settings),
                inversion(surface.mapped(point -> Matrices.apply(axes, point))));
    }

    /** Eq. 12 to 16. The sensor's own span follows the transferred features, for the scale correction to read. */
    @Override
    public Optional<Estimator.Part> transfer(TrainingSet resampled, TrainingSet moved, Settings settings) {
        double[][] labPure = correction(resampled.pure(), settings).correct(resampled.pure());
        double[][] sensorPure = correction(moved.pure(), settings).correct(moved.pure());
        IncenterTransfer transfer = IncenterTransfer.between(sensorPure, labPure);
        Surface surface = surface(resampled, settings).mapped(point -> Matrices.apply(transfer.labAxes(), point));

        double[][] axes = span(sensorPure, surface(moved, settings).net());
        double[][] pure = Matrices.dots(sensorPure, axes);
        AffineMap map = AffineMap.stack(List.of(transfer.map(), AffineMap.of(axes)));
        return Optional.of(new Estimator.Part(map, correction(pure, settings), inversion(surface)));
    }

    @Override
    public UnaryOperator<double[]> mixer(TrainingSet set, Settings settings) {
        return this == PAPER || !settings.scaleCorrection()
                ? surface(set, settings)::at
                : Method.super.mixer(set, settings);
    }

    @Override
    public String describe(TrainingSet set, Settings settings) {
        String points = settings.smoothing() > 0
                ? "fitted by least squares, as the samples fill no lattice"
                : set.simulated() ? "simulated" : "measured on a lattice";
        return "order " + settings.order() + "; control points " + points;
    }

    private ScaleCorrection correction(double[][] pure, Settings settings) {
        if (!settings.scaleCorrection()) {
            return ScaleCorrection.NONE;
        }
        return new ScaleCorrection(
                this == PAPER ? ScaleCorrection.Rule.NEAREST_LINEAR : ScaleCorrection.Rule.UNIT_LENGTH, pure);
    }

    private Surface surface(TrainingSet set, Settings settings) {
        ScaleCorrection correction = correction(set.pure(), settings);
        int order = settings.order();
        if (settings.smoothing() > 0) {
            return new SurfaceFit(set.shares(), order, settings.smoothing())
                    .through(correction.correct(set.spectra()))
                    .surface();
        }
        if (set.simulated()) {
            Lattice lattice = new Lattice(set.materials(), order);
            return new Surface(lattice, correction.correct(HapkeSimulation.mix(lattice.compositions(), set.pure())));
        }
        Lattice lattice = new Lattice(set.materials(), fills(set, order) ? order : measuredOrder(set));
        double[][] net = Matrices.map(
                lattice.compositions(),
                shares -> set.spectrumAt(shares, ON_LATTICE).orElseThrow());
        Surface measured = new Surface(lattice, correction.correct(net));
        return lattice.order() == order ? measured : measured.lowered(order);
    }

    private static SurfaceInversion inversion(Surface surface) {
        int materials = surface.lattice().materials();
        return SurfaceInversion.of(
                surface, new Lattice(materials, Lattice.highestOrder(materials, 63, 330)).compositions());
    }

    /** Orthonormal axes that hold the pure materials exactly, and the control points all but exactly. */
    private static double[][] span(double[][] pure, double[][] net) {
        return PrincipalAxes.orthonormal(
                Matrices.stack(pure, PrincipalAxes.of(net, MOST_FEATURES).axes()));
    }

    private static int measuredOrder(TrainingSet set) {
        int order = Lattice.highestOrder(set.materials(), Lattice.MAX_ORDER, Math.min(Lattice.MAX_POINTS, set.size()));
        while (order > 1 && !fills(set, order)) {
            order--;
        }
        return order;
    }

    private static boolean fills(TrainingSet set, int order) {
        return Arrays.stream(new Lattice(set.materials(), order).compositions())
                .allMatch(shares -> set.spectrumAt(shares, ON_LATTICE).isPresent());
    }
}
