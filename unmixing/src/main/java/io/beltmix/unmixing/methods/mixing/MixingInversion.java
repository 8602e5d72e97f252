package io.beltmix.unmixing.methods.mixing;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.methods.mixing.MixingLaw.Variable;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.Estimate;
import io.beltmix.unmixing.prediction.Inversion;
import io.beltmix.unmixing.prediction.simplex.GaussNewton;
import io.beltmix.unmixing.prediction.simplex.SimplexProgram;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Fits a mixing law to a whole spectrum, by least squares.
 *
 * @param byBand for each band, the pure materials' values as the law mixes them
 */
public record MixingInversion(MixingLaw law, double[][] byBand) implements Inversion.OneByOne {
    public static final String NAME = "mixing-law";

    private int materials() {
        return byBand[0].length;
    }

    /** The shares, followed by the starting values of the law's own variables. */
    private double[] start(double[] shares) {
        List<Variable> own = law.variables(materials());
        return Vectors.of(
                shares.length + own.size(),
                i -> i < shares.length ? shares[i] : own.get(i - shares.length).start());
    }

    double[] mix(double[] shares) {
        double[] x = start(shares);
        double[] gradient = new double[x.length];
        return Vectors.of(byBand.length, band -> law.mix(x, byBand[band], gradient));
    }

    @Override
    public List<String> extras() {
        return law.variables(materials()).stream()
                .map(Variable::name)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    @Override
    public BiConsumer<double[], Estimate> newSolver() {
        return new Fit();
    }

    @Override
    public Parameters toParameters() {
        return Parameters.group(NAME, Parameters.of("law", law.name()), Parameters.of("byBand", byBand));
    }

    public static MixingInversion from(Parameters stored) {
        return new MixingInversion(MixingLaw.valueOf(stored.text("law")), stored.matrix("byBand"));
    }

    private final class Fit implements BiConsumer<double[], Estimate>, GaussNewton.Problem {
        private final double[] start = start(Vectors.of(materials(), material -> 1.0 / materials()));
        private final double[] x = new double[start.length];
        private final double[] gradient = new double[start.length];
        private final GaussNewton descent;
        private double[] spectrum = new double[0];

        Fit() {
            List<Variable> own = law.variables(materials());
            SimplexProgram program =
                    new SimplexProgram(materials(), Vectors.of(own, Variable::least), Vectors.of(own, Variable::most));
            descent = new GaussNewton(this, program, 1e-6);
        }

        @Override
        public void accept(double[] features, Estimate result) {
            spectrum = features;
            System.arraycopy(start, 0, x, 0, x.length);
            descent.minimise(x, 0);
            System.arraycopy(x, 0, result.shares(), 0, materials());
            System.arraycopy(x, materials(), result.extras(), 0, result.extras().length);
        }

        @Override
        public double linearise(double[] at, double[] curvature, double[] downhill) {
            int size = at.length;
            Arrays.fill(curvature, 0);
            Arrays.fill(downhill, 0);
            double cost = 0;
            for (int band = 0; band < byBand.length; band++) {
                double residual = spectrum[band] - law.mix(at, byBand[band], gradient);
                cost += residual * residual;
                for (int a = 0; a < size; a++) {
                    downhill[a] += gradient[a] * residual;
                    for (int b = 0; b < size; b++) {
                        curvature[a * size + b] += gradient[a] * gradient[b];
                    }
                }
            }
            return cost;
        }
    }
}
