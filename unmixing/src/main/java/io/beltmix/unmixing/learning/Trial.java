package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.Estimate;
import io.beltmix.unmixing.prediction.Estimator;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * An estimator fitted to all samples, and how its method does on the mixtures among them.
 *
 * @param samples the mixtures, as indexes into the set
 * @param estimates their shares, each from a fit without it where the method learns from mixtures
 */
public record Trial(Estimator estimator, int[] samples, double[][] estimates) {
    /** Tuning uses other folds, so that its luck does not show here in full. */
    private static final long SEED = 2;

    public static Trial of(Recipe recipe, TrainingSet set, Consumer<String> progress) {
        return of(recipe, set, set.spectra(), progress);
    }

    /** Fits to the set, but estimates other spectra of the same samples. */
    public static Trial of(Recipe recipe, TrainingSet set, double[][] spectra, Consumer<String> progress) {
        progress.accept("Fitting");
        Estimator estimator = recipe.fit(set);
        if (set.simulated() || !recipe.crossValidates()) {
            return inSample(estimator, set, spectra);
        }
        CrossValidation validation = CrossValidation.of(set, SEED);
        Estimate[] estimates = validation.estimate(
                set,
                fold -> {
                    progress.accept("Cross-validating");
                    return recipe.fit(fold);
                },
                spectra);
        return new Trial(estimator, validation.samples(), shares(estimates));
    }

    public static Trial inSample(Estimator estimator, TrainingSet set, double[][] spectra) {
        int[] mixtures = set.where(sample -> !TrainingSet.isPure(set.shares()[sample]));
        return new Trial(estimator, mixtures, shares(estimator.estimate(Matrices.pick(spectra, mixtures))));
    }

    /** The trial of the mean of this estimator and another, which estimates the given spectra of the set. */
    public Trial averaged(Estimator other, double[][] spectra) {
        double[][] otherEstimates = shares(other.estimate(Matrices.pick(spectra, samples)));
        return new Trial(
                new Estimator(
                        Stream.concat(estimator.parts().stream(), other.parts().stream())
                                .toList(),
                        estimator.basisFactors()),
                samples,
                Matrices.of(samples.length, i -> Vectors.fractions(Vectors.plus(estimates[i], otherEstimates[i]))));
    }

    private static double[][] shares(Estimate[] estimates) {
        return Matrices.of(estimates.length, sample -> estimates[sample].shares());
    }

    public double[][] errors(TrainingSet set) {
        return Matrices.minus(estimates, Matrices.pick(set.shares(), samples));
    }

    /** The root mean square error of each material. */
    public static double[] sizes(double[][] errors) {
        return Vectors.of(errors[0].length, material -> Vectors.rms(Matrices.column(errors, material)));
    }
}
