package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.prediction.Estimator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Estimates each mixture from a fit that has not seen it, its replicates or its group.
 *
 * <p>Pure materials are never held out: without its corner, a model would be judged on an extrapolation that it
 * will not have to make.
 *
 * @param folds the samples that are held out together
 */
public record CrossValidation(List<int[]> folds) {
    // The two customary counts of folds. The smaller saves time beyond so many mixtures, set by judgement.
    private static final int FOLDS = 10;
    private static final int FEWER_FOLDS = 5;
    private static final int MANY_MIXTURES = 100;
    // Any seeds that differ: each stage has its own folds, so that the luck of one does not show in full in the next.
    static final long TUNING_SEED = 1;
    public static final long TESTING_SEED = 2;
    static final long SELECTION_SEED = 3;

    /** Each seed deals the mixtures out in another way. */
    public static CrossValidation of(TrainingSet set, long seed) {
        List<int[]> mixtures = new ArrayList<>(set.inseparable());
        Collections.shuffle(mixtures, new Random(seed));
        return dealt(mixtures, mixtures.size() > MANY_MIXTURES ? FEWER_FOLDS : FOLDS);
    }

    /** Deals some sets of samples out in turn. */
    static CrossValidation dealt(List<int[]> mixtures, int mostFolds) {
        int count = Math.min(mostFolds, mixtures.size());
        return new CrossValidation(IntStream.range(0, count)
                .mapToObj(fold -> IntStream.iterate(fold, group -> group < mixtures.size(), group -> group + count)
                        .flatMap(group -> Arrays.stream(mixtures.get(group)))
                        .sorted()
                        .toArray())
                .toList());
    }

    /** The held-out samples, in the order of the estimates. */
    public int[] samples() {
        return folds.stream().flatMapToInt(Arrays::stream).toArray();
    }

    public static int[] others(int[] fold, int size) {
        return IntStream.range(0, size)
                .filter(sample -> Arrays.binarySearch(fold, sample) < 0)
                .toArray();
    }

    /** Fits to the set without each fold, and estimates that fold's rows of {@code spectra}. */
    public double[][] estimate(TrainingSet set, Function<TrainingSet, Estimator> fit, double[][] spectra) {
        return folds.stream()
                .map(fold -> fit.apply(set.subset(others(fold, set.size()))).shares(Matrices.pick(spectra, fold)))
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
    }

    /** Estimated minus known shares, for each of {@link #samples}. */
    public double[][] errors(TrainingSet set, Method method, Settings settings) {
        Function<TrainingSet, Estimator> fit = fold -> Estimator.of(set.materials(), method.fit(fold, settings));
        return Matrices.minus(estimate(set, fit, set.spectra()), Matrices.pick(set.shares(), samples()));
    }
}
