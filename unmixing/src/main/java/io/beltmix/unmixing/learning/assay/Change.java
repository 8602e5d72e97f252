package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A difference between two scans of a sample, which must not change its assays.
 *
 * @param original the first scan's reflectance
 * @param absorbance the second scan minus the first, in log10(1/R)
 * @param sample a number that the changes of one sample share, so that they are held out together
 * @param moves whether the second scan is from the instrument that the model is being moved to
 */
record Change(double[] original, double[] absorbance, int sample, boolean moves) {
    private static final int NEVER = Integer.MIN_VALUE;

    /**
     * How the sensor would see a training spectrum under this change, where {@code move} takes spectra to the sensor.
     */
    double[] scan(double[] reflectance, UnaryOperator<double[]> move) {
        return changed(moves ? reflectance : move.apply(reflectance), absorbance);
    }

    private static double[] changed(double[] reflectance, double[] absorbance) {
        return Vectors.of(reflectance.length, band -> reflectance[band] * Math.exp(-Math.log(10) * absorbance[band]));
    }

    /** What takes a training spectrum to the new instrument: the mean of the changes that move, if there are any. */
    static UnaryOperator<double[]> move(List<Change> changes) {
        double[][] moving = Matrices.of(changes.stream().filter(Change::moves).toList(), Change::absorbance);
        if (moving.length == 0) {
            return UnaryOperator.identity();
        }
        double[] mean = Matrices.mean(moving);
        double[] gain = changed(Vectors.of(mean.length, band -> 1), mean);
        return spectrum -> Vectors.times(spectrum, gain);
    }

    Change moving() {
        return new Change(original, absorbance, sample, true);
    }

    /** The changes that the deviations must cover: those that move the model, since it will meet them; or else all. */
    static Predicate<Change> tested(List<Change> changes) {
        return changes.stream().anyMatch(Change::moves) ? Change::moves : change -> true;
    }

    /** The moved training spectra, and each once more after one of the changes. */
    static double[][] plausible(double[][] spectra, List<Change> changes) {
        UnaryOperator<double[]> move = move(changes);
        int count = changes.isEmpty() ? 0 : Math.max(spectra.length, changes.size());
        return Matrices.stack(
                Matrices.map(spectra, move),
                Matrices.of(count, i -> changes.get(i % changes.size()).scan(spectra[i % spectra.length], move)));
    }

    /**
     * A fold for each change, or {@link #NEVER} for one that is not tested. With few samples the last folds are empty.
     */
    static int[] folds(List<Change> changes, int count) {
        Predicate<Change> tested = tested(changes);
        List<Integer> samples =
                changes.stream().filter(tested).map(Change::sample).distinct().toList();
        return changes.stream()
                .mapToInt(change -> tested.test(change) ? samples.indexOf(change.sample) % count : NEVER)
                .toArray();
    }
}
