package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.Estimator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * An estimator fitted to all samples, and how its method does on the mixtures among them.
 *
 * @param samples the mixtures, as indexes into the set
 * @param estimates their shares, each from a fit without it where the method learns from mixtures
 */
public record ValidatedFit(Estimator estimator, int[] samples, double[][] estimates) {
    /** Fits to the set, and estimates these spectra of its samples, which need not be the set's own. */
    public static ValidatedFit of(Recipe recipe, TrainingSet set, double[][] spectra, Consumer<String> progress) {
        progress.accept("Fitting");
        Estimator estimator = recipe.fit(set);
        if (set.simulated() || !recipe.crossValidates()) {
            return inSample(estimator, set, spectra);
        }
        CrossValidation validation = CrossValidation.of(set, CrossValidation.TESTING_SEED);
        Function<TrainingSet, Estimator> fit = fold -> {
            progress.accept("Cross-validating");
            return recipe.fit(fold);
        };
        return new ValidatedFit(estimator, validation.samples(), validation.estimate(set, fit, spectra));
    }

    public static ValidatedFit inSample(Estimator estimator, TrainingSet set, double[][] spectra) {
        int[] mixtures = set.where(sample -> !TrainingSet.isPure(set.shares()[sample]));
        return new ValidatedFit(estimator, mixtures, estimator.shares(Matrices.pick(spectra, mixtures)));
    }

    /** The validated mean of this estimator and another, which estimates the given spectra of the set. */
    public ValidatedFit averaged(Estimator other, double[][] spectra) {
        double[][] others = other.shares(Matrices.pick(spectra, samples));
        double[][] means = Matrices.of(samples.length, i -> Vectors.fractions(Vectors.plus(estimates[i], others[i])));
        List<Estimator.Part> parts = new ArrayList<>(estimator.parts());
        parts.addAll(other.parts());
        return new ValidatedFit(new Estimator(parts, estimator.basisFactors()), samples, means);
    }

    public double[][] errors(TrainingSet set) {
        return Matrices.minus(estimates, Matrices.pick(set.shares(), samples));
    }
}
