package io.beltmix.unmixing.learning.repeats;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Changes to a spectrum that must not change its result.
 *
 * @param absorbance one row a pair of scans: the repeat minus the original, in log10(1/R), and always finite
 */
public record Differences(Bands bands, double[][] absorbance) {
    // Below this part of a spectrum's median, a value is noise, which the logarithm would blow up. By judgement.
    private static final double DARKEST_PART = 0.02;
    private static final int NAMES_SHOWN = 3;

    /**
     * Pairs each repeat with the mean of the training scans of its name, on the training bands. Across bands where
     * either has no value the difference is interpolated, and beyond the repeats' range it stays level.
     */
    public static Differences between(KnownSamples training, KnownSamples repeats) {
        Map<String, List<KnownSample>> originals =
                training.samples().stream().collect(Collectors.groupingBy(sample -> key(sample.name())));
        List<KnownSample> paired = repeats.samples().stream()
                .filter(repeat -> originals.containsKey(key(repeat.name())))
                .toList();
        if (paired.isEmpty()) {
            throw new BadInputException("No repeat has the name of a training sample: the repeats have "
                    + someNames(repeats) + ", and the training samples " + someNames(training)
                    + ". Give both the same names in the column sample.");
        }
        Bands bands = training.bands();
        return new Differences(bands, Matrices.of(paired, repeat -> {
            double[] original = Matrices.mean(
                    Matrices.of(originals.getOrDefault(key(repeat.name()), List.of()), KnownSample::reflectance));
            double[] again = onBands(repeats.bands(), logarithm(repeat.reflectance()), bands, false);
            double[] difference = Vectors.minus(logarithm(original), again);
            if (Arrays.stream(difference).filter(Double::isFinite).count() < Math.min(2, bands.count())) {
                throw new BadInputException("The repeat of " + repeat.name() + ", on " + repeats.bands()
                        + ", has no light where the training scan has, on " + bands
                        + ". Check the wavelength unit, or leave that row out.");
            }
            return onBands(bands, difference, bands, true);
        }));
    }

    /** The form in which names are compared. */
    public static String key(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    /** The same differences on other bands: interpolated, and level beyond the ends. */
    public Differences on(Bands others) {
        return others.equals(bands)
                ? this
                : new Differences(others, Matrices.map(absorbance, row -> onBands(bands, row, others, true)));
    }

    private static String someNames(KnownSamples samples) {
        return samples.samples().stream()
                .map(KnownSample::name)
                .distinct()
                .limit(NAMES_SHOWN)
                .collect(Collectors.joining(", ", "names such as ", ""));
    }

    /** NaN where there is too little light. */
    private static double[] logarithm(double[] reflectance) {
        double[] lit = Arrays.stream(reflectance)
                .filter(value -> value > 0 && Double.isFinite(value))
                .toArray();
        double least = lit.length == 0 ? 0 : DARKEST_PART * Vectors.median(lit);
        return Vectors.of(
                reflectance.length, band -> reflectance[band] > least ? Math.log10(reflectance[band]) : Double.NaN);
    }

    /** Interpolates between the finite values. Beyond them the curve is level, or else NaN. */
    private static double[] onBands(Bands from, double[] curve, Bands to, boolean level) {
        int[] known = IntStream.range(0, curve.length)
                .filter(band -> Double.isFinite(curve[band]))
                .toArray();
        double[] knownNm = Vectors.pick((from.matches(to) ? to : from).wavelengthsNm(), known);
        return Vectors.of(to.count(), band -> {
            int found = Arrays.binarySearch(knownNm, to.nm(band));
            if (found >= 0) {
                return curve[known[found]];
            }
            int above = -found - 1;
            if (above == 0 || above == known.length) {
                return level ? curve[known[Math.max(0, above - 1)]] : Double.NaN;
            }
            double part = (to.nm(band) - knownNm[above - 1]) / (knownNm[above] - knownNm[above - 1]);
            return (1 - part) * curve[known[above - 1]] + part * curve[known[above]];
        });
    }
}
