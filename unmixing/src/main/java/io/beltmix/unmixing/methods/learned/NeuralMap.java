package io.beltmix.unmixing.methods.learned;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.GridSearch;
import io.beltmix.unmixing.learning.GridSearch.Axis;
import io.beltmix.unmixing.learning.Method;
import io.beltmix.unmixing.learning.Settings;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.prediction.Estimator;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;

/**
 * The neural map to the linear model: ten tanh units, trained by Levenberg-Marquardt. The paper stops early on a
 * tenth of the samples; with few samples that is a lottery, so this uses a cross-validated weight decay.
 */
public final class NeuralMap implements Method {
    private static final int UNITS = 10; // As in the paper.
    private static final int MOST_SAMPLES = 400; // Two caps on work, by judgement.
    private static final int STEPS = 30;
    // The decays to try, the one for a simulation, and the inputs beyond one a material. By judgement.
    private static final Axis DECAY = new Axis(Settings::withSmoothing, 2, 1e-5, 1e-4, 1e-3, 3e-3, 1e-2, 1e-1);
    private static final double SIMULATED_DECAY = 1e-2;
    private static final int SPARE_INPUTS = 9;

    @Override
    public String word() {
        return "nn";
    }

    @Override
    public boolean learnsToIgnore() {
        return true;
    }

    @Override
    public Settings tune(TrainingSet set, Settings asked, Consumer<String> progress) {
        Settings base = asked.withOrder(0);
        return set.simulated()
                ? base.withSmoothing(SIMULATED_DECAY)
                : GridSearch.lowest(
                        base, List.of(DECAY), GridSearch.error(this, set, progress), GridSearch.chanceGain(set));
    }

    @Override
    public Estimator.Part fit(TrainingSet set, Settings settings) {
        RegressionInputs inputs = RegressionInputs.of(set.atMost(MOST_SAMPLES), settings);
        double[][] layer = inputs.balanced(set.materials() + SPARE_INPUTS);
        Network network = new Network(inputs.through(layer), inputs.set().shares(), settings.smoothing());
        double[] weights = network.train();
        return inputs.mappedToLinear(
                new Regression(layer, Regression.Unit.TANH, network.hidden(weights), network.output(weights)));
    }

    @Override
    public String describe(TrainingSet set, Settings settings) {
        return String.format(Locale.ROOT, "%d hidden units; weight decay %.0e", UNITS, settings.smoothing());
    }

    /** All weights are one vector: the hidden rows, then the output rows. */
    private record Network(double[][] seen, double[][] targets, double decay) {
        private int hiddenWidth() {
            return seen[0].length + 1;
        }

        private int firstOutput() {
            return UNITS * hiddenWidth();
        }

        double[][] hidden(double[] weights) {
            return rows(weights, 0, UNITS, hiddenWidth());
        }

        double[][] output(double[] weights) {
            return rows(weights, firstOutput(), UNITS + 1, targets[0].length);
        }

        private static double[][] rows(double[] weights, int first, int count, int width) {
            return Matrices.of(
                    count, row -> Arrays.copyOfRange(weights, first + row * width, first + (row + 1) * width));
        }

        /** Commons Math's optimiser factors the whole Jacobian at each step, which is ten times as slow here. */
        double[] train() {
            Random random = new Random(1);
            double[] weights = Vectors.of(
                    firstOutput() + (UNITS + 1) * targets[0].length,
                    i -> i < firstOutput() ? 0.3 * random.nextGaussian() : 0);
            double damping = 0.1;
            for (int step = 0; step < STEPS; step++) {
                double[][] jacobian = jacobian(weights);
                double[][] curvature = Matrices.cross(jacobian, jacobian);
                double[] downhill = Matrices.combine(residuals(weights), jacobian);
                Vectors.addScaled(downhill, -decay, weights);
                double before = cost(weights);
                for (; damping < 1e6; damping *= 4) {
                    double[][] move = Matrices.solve(
                            Matrices.cholesky(curvature, decay + damping),
                            Matrices.transpose(new double[][] {downhill}));
                    double[] trial = Vectors.plus(weights, Matrices.column(move, 0));
                    if (cost(trial) < before) {
                        weights = trial;
                        damping /= 3;
                        break;
                    }
                }
            }
            return weights;
        }

        private double cost(double[] weights) {
            double[] residuals = residuals(weights);
            return Vectors.dot(residuals, residuals) + decay * Vectors.dot(weights, weights);
        }

        private double[][] responses(double[] weights) {
            double[][] hidden = hidden(weights);
            return Matrices.map(
                    seen,
                    row -> Vectors.append(
                            Vectors.of(UNITS, unit -> Regression.Unit.TANH.respond(hidden[unit], row)), 1));
        }

        private double[] residuals(double[] weights) {
            double[][] outputs = Matrices.multiply(responses(weights), output(weights));
            return Arrays.stream(Matrices.minus(targets, outputs))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }

        private double[][] jacobian(double[] weights) {
            int materials = targets[0].length;
            double[][] responses = responses(weights);
            double[][] output = output(weights);
            return Matrices.of(seen.length * materials, row -> {
                double[] response = responses[row / materials];
                double[] input = Vectors.append(seen[row / materials], 1);
                int material = row % materials;
                double[] gradient = new double[weights.length];
                for (int unit = 0; unit <= UNITS; unit++) {
                    gradient[firstOutput() + unit * materials + material] = response[unit];
                }
                for (int unit = 0; unit < UNITS; unit++) {
                    double slope = output[unit][material] * (1 - response[unit] * response[unit]);
                    System.arraycopy(Vectors.scaled(input, slope), 0, gradient, unit * hiddenWidth(), input.length);
                }
                return gradient;
            });
        }
    }
}
