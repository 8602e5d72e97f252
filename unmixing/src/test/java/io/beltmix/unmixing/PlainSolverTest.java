package io.beltmix.unmixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.calibration.Predictor;
import io.beltmix.unmixing.methods.MethodCatalogue;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.prediction.SurfaceInversion;
import io.beltmix.unmixing.prediction.simplex.Simplex;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fast path beside a solver in double precision that shares no step with it, and uses no derivatives. */
class PlainSolverTest {
    @ParameterizedTest
    @CsvSource({
        "bezier, 2, 10, 37",
        "bezier, 3, 6, 113",
        "bezier, 5, 4, 255",
        "bezier, 8, 2, 131",
        "bezier-paper, 3, 5, 67",
        "bezier-sphere, 4, 3, 99",
        "linear, 4, 1, 33"
    })
    void agreesWithinAHundredthOfAPointOnCornersEdgesAndInside(String method, int materials, int order, int bands) {
        Powders powders = Powders.of(materials, Bands.evenly(400, 2400, bands), 1);
        Calibration calibration = Powders.train(
                        powders.scans(powders.lattice(Math.max(3, order)), 3e-4),
                        TrainingOptions.defaults().withMethod(method).withOrder(order))
                .calibration();
        Estimator.Part part = Predictor.from(calibration.toParameters().part("analyser"), MethodCatalogue::inversion)
                .estimator()
                .parts()
                .get(0);
        List<Sample> samples = powders.scans(Matrices.stack(powders.lattice(2), powders.shares(11, 1)), 2e-3)
                .samples();
        Spectra line = Spectra.of(samples.stream().map(Sample::reflectance).toArray(double[][]::new));
        Readings fast = calibration.newUnmixer().unmix(line);

        for (int pixel = 0; pixel < line.pixels(); pixel++) {
            double[] plain =
                    solve(part, line.spectrum(pixel), samples.get(pixel).shares());
            assertThat(fast.reading(pixel).shares()).containsExactly(Vectors.scaled(plain, 100), within(0.01));
        }
    }

    private static double[] solve(Estimator.Part part, double[] spectrum, double[] start) {
        SurfaceInversion inversion = (SurfaceInversion) part.inversion();
        double[] features = Vectors.plus(
                part.scale().correct(new double[][] {part.map().apply(spectrum)})[0],
                part.map().offsets());
        double[] target = Arrays.copyOf(features, inversion.surface().net()[0].length);
        ToDoubleFunction<double[]> cost = shares -> {
            double[] point = inversion.surface().at(shares);
            double scale = inversion.freeScale() ? Vectors.dot(point, target) / Vectors.dot(point, point) : 1;
            return Vectors.norm(Vectors.minus(target, Vectors.scaled(point, scale)));
        };
        double[] shares = start.clone();
        double[] before;
        do {
            before = shares.clone();
            for (int i = 0; i < shares.length; i++) {
                for (int j = 0; j < i; j++) {
                    exchange(shares, i, j, cost);
                }
            }
        } while (Simplex.distance(before, shares) > 1e-7);
        return shares;
    }

    /** Finds the best way to split what two materials hold between them. */
    private static void exchange(double[] shares, int i, int j, ToDoubleFunction<double[]> cost) {
        double both = shares[i] + shares[j];
        Function<Double, double[]> split = part -> {
            shares[i] = part * both;
            shares[j] = both - shares[i];
            return shares;
        };
        split.apply(new BrentOptimizer(1e-9, 1e-10)
                .optimize(
                        new MaxEval(500),
                        GoalType.MINIMIZE,
                        new SearchInterval(0, 1, both == 0 ? 0 : shares[i] / both),
                        new UnivariateObjectiveFunction(part -> cost.applyAsDouble(split.apply(part))))
                .getPoint());
    }
}
