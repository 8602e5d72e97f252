package io.beltmix.unmixing.learning;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.PrincipalAxes;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Checks a user's samples before anything is fitted to them, and names what is wrong. */
public final class SampleChecks {
    private static final int MAX_SAMPLES = 20_000;
    private static final long MAX_VALUES = 20_000_000;
    private static final long MAX_VALUES_WITH_COPIES = 2 * MAX_VALUES;

    private static final int ENOUGH_GROUPS = 5; // The smaller customary count of folds.
    private static final double SAME_ANGLE = 1e-5;

    private SampleChecks() {}

    /** The samples on the bands in range that have a value in all of them. */
    public static TrainingSet forTraining(SampleSet set, DoublePredicate rangeNm, List<String> notes) {
        checkSize(set.samples().size(), set.bands());
        int[] inRange = IntStream.range(0, set.bands().count())
                .filter(band -> rangeNm.test(set.bands().nm(band)))
                .toArray();
        int[] used = Arrays.stream(inRange).filter(working(set, inRange)).toArray();
        int materials = set.materials().size();
        if (used.length < materials) {
            throw new BadInputException("The range holds " + used.length + " usable bands of the samples' "
                    + set.bands() + ", and " + materials + " materials need at least as many. Widen the range.");
        }
        if (used.length < inRange.length) {
            notes.add(
                    (inRange.length - used.length) + " bands are left out, because some samples have no value there.");
        }
        Bands bands = Bands.ofNm(Vectors.pick(set.bands().wavelengthsNm(), used));
        TrainingSet training = TrainingSet.of(bands, onBands(set.samples(), used));
        checkDesign(training, set.materials());
        checkDistinct(training, set.materials());
        return training;
    }

    /** The samples with their groups, one name for each and empty for none, which must leave something to split. */
    public static TrainingSet grouped(TrainingSet set, List<String> groups, List<String> notes) {
        Map<String, Integer> numbers = new HashMap<>(Map.of("", TrainingSet.NO_GROUP));
        groups.forEach(group -> numbers.putIfAbsent(group, numbers.size()));
        TrainingSet grouped = set.withGroups(groups.stream()
                .mapToInt(group -> numbers.getOrDefault(group, TrainingSet.NO_GROUP))
                .toArray());
        int parts = grouped.inseparable().size();
        if (parts == 1 && set.mixtures().size() > 1) {
            throw new BadInputException("The groups tie all mixtures together, directly or through replicates, so "
                    + "none can be held out to measure the error. Use smaller groups, or none.");
        }
        if (parts < Math.min(ENOUGH_GROUPS, set.mixtures().size())) {
            notes.add("The groups leave only " + parts
                    + " parts to hold out in turn, so the measured error is a rough figure, and likely too high.");
        }
        return grouped;
    }

    public static void checkSize(int count, Bands bands) {
        if (count > MAX_SAMPLES || (long) count * bands.count() > MAX_VALUES) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "There are %,d samples of %,d bands, and the limits are %,d samples and "
                            + "%,d values. Average the replicates, or leave out the oldest samples.",
                    count,
                    bands.count(),
                    MAX_SAMPLES,
                    MAX_VALUES));
        }
    }

    /** Refuses repeats and disturbances whose copies of the samples would be too many. */
    public static void checkSize(TrainingSet set, Variation variation) {
        long values = variation.sizeWith(set.size()) * set.bands().count();
        if (values > MAX_VALUES_WITH_COPIES) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "With a copy of the samples for the disturbances and "
                            + "for each sheet of repeats, there are %,d values, "
                            + "and the limit is %,d. Average the replicates, "
                            + "narrow the range, or join the sheets of repeats.",
                    values,
                    MAX_VALUES_WITH_COPIES));
        }
    }

    /** Tells which bands have a value in every sample. One sample may not take a large part of them away. */
    public static IntPredicate working(SampleSet set, int[] bands) {
        double[] missing = set.samples().stream()
                .mapToDouble(sample -> (double) Arrays.stream(bands)
                        .filter(band -> !Double.isFinite(sample.reflectance()[band]))
                        .count())
                .toArray();
        double fewest = StatUtils.min(missing);
        for (int i = 0; i < missing.length; i++) {
            if (missing[i] > fewest + 0.2 * bands.length) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "Sample %s has no value in %.0f of %d bands. Scan it again, or remove its row.",
                        set.samples().get(i).name(),
                        missing[i],
                        bands.length));
            }
        }
        return band -> set.samples().stream().allMatch(sample -> Double.isFinite(sample.reflectance()[band]));
    }

    /** The samples on some of their bands, where each must have some signal. */
    public static List<Sample> onBands(List<Sample> samples, int[] bands) {
        return samples.stream()
                .map(sample -> {
                    double[] spectrum = Vectors.pick(sample.reflectance(), bands);
                    if (!(Vectors.sum(spectrum) > 0)) {
                        throw new BadInputException("Sample " + sample.name()
                                + " has no signal: its mean reflectance is not above zero. "
                                + "Scan it again, or remove its row.");
                    }
                    double[][] pixels = Matrices.of(sample.pixels(), pixel -> Vectors.pick(pixel, bands));
                    return new Sample(sample.name(), sample.shares(), spectrum, List.of(pixels));
                })
                .toList();
    }

    private static void checkDesign(TrainingSet set, List<String> materials) {
        for (int material = 0; material < materials.size(); material++) {
            double[] shares = Matrices.column(set.shares(), material);
            if (StatUtils.max(shares) - StatUtils.min(shares) < 1e-4) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "Every sample has %.4g%% of %s, so nothing can be learnt about it. Add samples "
                                + "in which it varies, or remove its column.",
                        100 * shares[0],
                        materials.get(material)));
            }
        }
        double[] sizes = PrincipalAxes.of(set.shares(), materials.size()).sizes();
        if (sizes.length < materials.size() || sizes[sizes.length - 1] < 2e-4) {
            throw new BadInputException("The shares of " + String.join(", ", materials)
                    + " do not vary independently of each other in these samples, so the materials "
                    + "cannot be told apart. Add other mixtures, or pure samples.");
        }
        if (!set.hasAllPure() && set.replicates().size() < materials.size() + 2) {
            throw new BadInputException("Without a pure sample of each material, " + materials.size()
                    + " materials need at least " + (materials.size() + 2) + " different compositions, and there are "
                    + set.replicates().size() + ".");
        }
    }

    private static void checkDistinct(TrainingSet set, List<String> materials) {
        double[][] pure = set.pure();
        for (int i = 0; i < pure.length; i++) {
            for (int j = 0; j < i; j++) {
                if (Vectors.angle(pure[i], pure[j]) < SAME_ANGLE) {
                    throw new BadInputException("The pure spectra of " + materials.get(j) + " and " + materials.get(i)
                            + " are identical, brightness aside, so no method can tell them apart. "
                            + "Check their files, or merge the two columns.");
                }
            }
        }
    }
}
