package io.beltmix.unmixing.methods.mixing;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.Method;
import io.beltmix.unmixing.learning.Settings;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.prediction.Estimator;
import io.beltmix.unmixing.prediction.ScaleCorrection;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The nonlinear mixing models, each as the reflectance of one band and its gradient. The variables are the shares,
 * followed by the model's own.
 *
 * <p>Equation numbers are those of Heylen and Scheunders' paper on the multilinear mixing model. The bounds are those
 * of Table 1 in Koirala et al.'s paper on supervised mapping to the linear model.
 */
public enum MixingLaw implements PhysicalMethod {
    /** Fitted in reflectance, not in albedo. */
    HAPKE {
        @Override
        double prepare(double reflectance) {
            return Hapke.albedo(reflectance);
        }

        @Override
        double mix(double[] x, double[] albedos, double[] gradient) {
            double albedo = Vectors.dot(albedos, x);
            double root = Math.sqrt(Math.max(1e-6, 1 - albedo));
            double denominator = 1 + 2 * root;
            double slope = (denominator + 2 * albedo / root) / (denominator * denominator * denominator);
            chain(albedos, slope, gradient);
            return Hapke.reflectance(albedo);
        }
    },
    /** Eq. 3. */
    FAN,
    /** Eq. 4, with a weight for each pair of materials. */
    GBM {
        @Override
        List<Variable> variables(int materials) {
            return Collections.nCopies(materials * (materials - 1) / 2, new Variable("", 0, 0.5, 1));
        }
    },
    /** Eq. 5. */
    PPNM {
        @Override
        List<Variable> variables(int materials) {
            return List.of(new Variable("b", -0.25, 0, 0.25));
        }

        @Override
        double mix(double[] x, double[] pure, double[] gradient) {
            double linear = Vectors.dot(pure, x);
            double b = x[pure.length];
            chain(pure, 1 + 2 * b * linear, gradient);
            gradient[pure.length] = linear * linear;
            return linear + b * linear * linear;
        }
    },
    /** Eq. 14, with reflectance standing for albedo. */
    MLM {
        @Override
        List<Variable> variables(int materials) {
            return List.of(new Variable("P", 0, 0, 0.99));
        }

        @Override
        double mix(double[] x, double[] pure, double[] gradient) {
            double linear = Vectors.dot(pure, x);
            double p = x[pure.length];
            double escape = 1 / Math.max(1e-3, 1 - p * linear);
            chain(pure, (1 - p) * escape * escape, gradient);
            gradient[pure.length] = linear * (linear - 1) * escape * escape;
            return (1 - p) * linear * escape;
        }
    },
    /** Eq. 23: the pure materials are turned into albedos with the mixture's own P. */
    MLM_ALBEDO {
        @Override
        List<Variable> variables(int materials) {
            return List.of(new Variable("P", 0, 0.5, 0.99));
        }

        @Override
        double prepare(double reflectance) {
            return Math.min(1, Math.max(0, reflectance));
        }

        @Override
        double mix(double[] x, double[] pure, double[] gradient) {
            double p = x[pure.length];
            double albedo = 0;
            double albedoByP = 0;
            for (int i = 0; i < pure.length; i++) {
                double inverse = 1 / (p * pure[i] + 1 - p);
                gradient[i] = pure[i] * inverse;
                albedo += x[i] * gradient[i];
                albedoByP += x[i] * gradient[i] * (1 - pure[i]) * inverse;
            }
            double escape = 1 / (1 - p * albedo);
            for (int i = 0; i < pure.length; i++) {
                gradient[i] *= (1 - p) * escape * escape;
            }
            gradient[pure.length] = ((1 - p) * albedoByP + albedo * (albedo - 1)) * escape * escape;
            return (1 - p) * albedo * escape;
        }
    };

    /** One of a model's own variables. Those with a name are outputs. */
    record Variable(String name, double least, double start, double most) {}

    List<Variable> variables(int materials) {
        return List.of();
    }

    /** What the model mixes in place of a pure material's reflectance. */
    double prepare(double reflectance) {
        return reflectance;
    }

    private static void chain(double[] pure, double slope, double[] gradient) {
        for (int i = 0; i < pure.length; i++) {
            gradient[i] = slope * pure[i];
        }
    }

    /** The bilinear law, unless a model has its own. A pair with no weight among the variables has weight 1. */
    double mix(double[] x, double[] pure, double[] gradient) {
        double value = Vectors.dot(pure, x);
        chain(pure, 1, gradient);
        int pair = pure.length;
        for (int i = 0; i < pure.length; i++) {
            for (int j = 0; j < i; j++, pair++) {
                double product = pure[i] * pure[j];
                if (pair < x.length) {
                    gradient[pair] = x[i] * x[j] * product;
                    product *= x[pair];
                }
                value += x[i] * x[j] * product;
                gradient[i] += x[j] * product;
                gradient[j] += x[i] * product;
            }
        }
        return value;
    }

    @Override
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public Optional<String> obstacle(TrainingSet set) {
        return Method.withoutPure(set)
                .or(() -> HapkeSimulation.isReflectance(set.pure())
                        ? Optional.empty()
                        : Optional.of(
                                "needs reflectance as a fraction from 0 to 1, and the pure materials are brighter"));
    }

    @Override
    public Estimator.Part fit(TrainingSet set, Settings settings) {
        return new Estimator.Part(AffineMap.identity(set.bands().count()), ScaleCorrection.NONE, inversion(set));
    }

    @Override
    public UnaryOperator<double[]> mixer(TrainingSet set, Settings settings) {
        return inversion(set)::mix;
    }

    private MixingInversion inversion(TrainingSet set) {
        return new MixingInversion(
                this,
                Matrices.map(Matrices.transpose(set.pure()), band -> Vectors.of(band.length, i -> prepare(band[i]))));
    }
}
