package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.learning.calibration.BandSelection;
import io.beltmix.unmixing.learning.trust.AssayRange;
import io.beltmix.unmixing.learning.trust.AssayUncertainty;
import io.beltmix.unmixing.learning.trust.Binning;
import io.beltmix.unmixing.learning.trust.NoiseProbes;
import io.beltmix.unmixing.learning.trust.Screening;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.prediction.assay.AssayEstimate;
import io.beltmix.unmixing.prediction.assay.AssayEstimator;
import io.beltmix.unmixing.prediction.assay.AssayWorkspace;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.statistics.AssayAccuracy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the calibration of some assays on their samples' bands, with deviations and limits from a cross-validation. */
final class AssayTrainer {
    // Shapes may differ by this part in any direction, however alike the samples are. By judgement.
    private static final double SHAPE_TOLERANCE = 0.003;
    private static final double TEST_NOISE = 3e-3; // 50 dB, as for shares.
    private static final double QUIET_QUANTILE = 0.9; // Noise up to it is in the errors seen. By judgement.
    private static final int NOISE_TRIALS = 300; // A cap on work, by judgement.
    // The bytes of a calibration's samples, and of those with its regressions. That leaves 2 MiB of 8 for shares.
    private static final int SAMPLE_BYTES = 2_500_000;
    private static final int ASSAY_BYTES = 6_000_000;

    private final KnownSamples samples;
    private final AssaySet set;
    private final List<Change> changes;
    private final Level level;
    private final List<AssayFold> folds;
    private final AssayEstimator estimator;
    private final Binning binning;
    private final NoiseProbes probes;
    private final List<AssayUncertainty> uncertainties;

    private record Tried(int row, double value, double novelty) {}

    AssayTrainer(KnownSamples sheet, List<Change> changes, Level level, Consumer<String> progress) {
        samples = AssaySheets.forTraining(sheet);
        set = AssaySet.of(samples);
        this.changes = changes;
        this.level = level;
        folds = IntStream.range(0, AssayFold.COUNT)
                .mapToObj(fold -> AssayFold.of(
                        set,
                        changes,
                        level,
                        fold,
                        assay -> progress.accept("Validating "
                                + samples.assays().get(assay) + ", fold " + (fold + 1) + " of " + AssayFold.COUNT)))
                .toList();
        estimator = new AssayFit(set, changes, level)
                .estimator(
                        assay -> progress.accept("Fitting " + samples.assays().get(assay)));
        progress.accept("Setting limits");
        binning = new Binning(Vectors.of(set.bands().count(), band -> 1));
        probes = NoiseProbes.of(binning, Change.plausible(set.spectra(), changes));
        List<AssayUncertainty.Noise> noises = noises();
        uncertainties = IntStream.range(0, set.assays())
                .mapToObj(assay -> uncertainty(assay, noises.get(assay)))
                .toList();
    }

    AssayCalibration calibration(String fingerprint, BandSelection selection) {
        double[][] plausible = Change.plausible(set.spectra(), changes);
        Screening screening = Screening.of(
                binning, plausible, folds.stream().map(AssayFold::split).toList(), SHAPE_TOLERANCE);
        double brightness = Vectors.median(binning.levels(Arrays.copyOf(plausible, set.size())));
        return AssayCalibration.from(new AssayCalibration(
                        fingerprint,
                        selection,
                        estimator,
                        screening,
                        probes,
                        brightness,
                        uncertainties,
                        new double[set.assays()],
                        carried(),
                        level)
                .toParameters());
    }

    /** How each row's own spectrum was read while it was held out. */
    List<AssayAccuracy> accuracy() {
        return IntStream.range(0, set.assays()).mapToObj(this::accuracy).toList();
    }

    private AssayAccuracy accuracy(int assay) {
        AssayUncertainty uncertainty = uncertainties.get(assay);
        List<AssayAccuracy.Pair> pairs = tried(assay, AssayFold::plain)
                .sorted(Comparator.comparingInt(Tried::row))
                .map(one -> {
                    double deviation = uncertainty.deviation(one.value, one.novelty, 0);
                    boolean ok = uncertainties.stream().anyMatch(AssayUncertainty::beatsMean)
                            && uncertainty.vouches(one.value, deviation, one.novelty, 0);
                    return new AssayAccuracy.Pair(
                            samples.samples().get(one.row).name(),
                            set.values()[one.row][assay],
                            one.value,
                            deviation,
                            ok ? Status.OK : Status.EXTRAPOLATED);
                })
                .toList();
        return new AssayAccuracy(
                samples.assays().get(assay),
                pairs,
                error(assay, (fold, i) -> fold.pls()[i][assay]),
                error(assay, (fold, i) -> fold.means()[assay]));
    }

    private double error(int assay, ToDoubleBiFunction<AssayFold, Integer> answer) {
        return Vectors.rms(folds.stream()
                .flatMapToDouble(fold -> IntStream.range(0, fold.rows().length)
                        .filter(i -> !Double.isNaN(set.values()[fold.rows()[i]][assay]))
                        .mapToDouble(i -> answer.applyAsDouble(fold, i) - set.values()[fold.rows()[i]][assay]))
                .toArray());
    }

    private Stream<Tried> tried(int assay, Function<AssayFold, List<AssayEstimate>> part) {
        AssayRange range = range(assay);
        return folds.stream()
                .flatMap(fold -> {
                    List<AssayEstimate> estimates = part.apply(fold);
                    return IntStream.range(0, estimates.size())
                            .mapToObj(i -> new Tried(
                                    fold.rows()[i % fold.rows().length],
                                    range.possible(estimates.get(i).values()[assay]),
                                    estimates.get(i).novelties()[assay]));
                })
                .filter(one -> !Double.isNaN(set.values()[one.row][assay]));
    }

    private AssayRange range(int assay) {
        return AssayRange.of(set.values(assay, set.known(assay)));
    }

    private AssayUncertainty uncertainty(int assay, AssayUncertainty.Noise noise) {
        List<Tried> tried = tried(assay, changes.isEmpty() ? AssayFold::plain : AssayFold::changed)
                .toList();
        int groups = set.grouped(set.known(assay)).size();
        int repeats = (int) changes.stream()
                .filter(Change.tested(changes))
                .mapToInt(Change::sample)
                .distinct()
                .count();
        return AssayUncertainty.of(
                range(assay),
                Vectors.of(tried, Tried::value),
                Vectors.of(tried, Tried::novelty),
                Vectors.of(tried, one -> one.value - set.values()[one.row][assay]),
                repeats == 0 ? groups : Math.min(groups, repeats + 1),
                noise);
    }

    /**
     * Measures what white noise does. Each draw is added and taken away, so that only its square is left in the means.
     */
    private List<AssayUncertainty.Noise> noises() {
        double[][] plausible = Change.plausible(set.spectra(), changes);
        double[][] clean =
                Matrices.of(NOISE_TRIALS, i -> plausible[(int) ((long) i * plausible.length / NOISE_TRIALS)]);
        Random random = new Random(1);
        double[][] draws = Matrices.map(
                clean,
                spectrum -> Vectors.scaled(
                        Vectors.of(spectrum.length, band -> random.nextGaussian()),
                        TEST_NOISE * Vectors.rms(spectrum)));
        double[][] noisy =
                Matrices.stack(Matrices.minus(clean, draws), Matrices.minus(clean, Matrices.scaled(draws, -1)));
        double[] quiet = probes.noises(clean);
        double added = Vectors.mean(probes.noises(noisy)) - Vectors.mean(quiet);
        double perUnit = added > 0 ? 1 / added : 0;
        List<AssayEstimate> before = AssayWorkspace.estimate(estimator, Matrices.stack(clean, clean));
        List<AssayEstimate> after = AssayWorkspace.estimate(estimator, noisy);
        double[] shifts = Matrices.rmsOfColumns(
                Matrices.minus(Matrices.of(after, AssayEstimate::values), Matrices.of(before, AssayEstimate::values)));
        double[] novelties = Matrices.mean(Matrices.minus(
                Matrices.of(after, AssayEstimate::novelties), Matrices.of(before, AssayEstimate::novelties)));
        return IntStream.range(0, set.assays())
                .mapToObj(assay -> new AssayUncertainty.Noise(
                        Vectors.quantile(quiet, QUIET_QUANTILE),
                        perUnit * shifts[assay] * shifts[assay],
                        perUnit * Math.max(0, novelties[assay])))
                .toList();
    }

    /** The moved samples, thinned to fit. Rows go in turn from each assay, so that a scarce one keeps its rows. */
    private KnownSamples carried() {
        List<KnownSample> rows = samples.samples();
        double text = rows.stream()
                .mapToInt(row -> row.name().length() + row.group().length())
                .average()
                .orElse(0);
        long room = Math.min(SAMPLE_BYTES, ASSAY_BYTES - bytes(estimator.toParameters()));
        int most = (int) Math.max(
                set.assays(), room / (Float.BYTES * (set.bands().count() + text) + Double.BYTES * set.assays()));
        IntStream scarce = IntStream.range(0, set.assays())
                .mapToObj(set::known)
                .flatMapToInt(known -> Arrays.stream(
                                TrainingSet.thinned(known.length, Math.max(1, most / set.assays())))
                        .map(i -> known[i]));
        List<KnownSample> kept = IntStream.concat(scarce, Arrays.stream(TrainingSet.thinned(rows.size(), most)))
                .distinct()
                .limit(most)
                .sorted()
                .mapToObj(rows::get)
                .toList();
        UnaryOperator<double[]> move = Change.move(changes);
        return AssaySheets.withSpectra(samples.withSamples(kept), set.bands(), row -> move.apply(row.reflectance()));
    }

    private static long bytes(Parameters stored) {
        return (long) Double.BYTES * stored.numbers().length
                + stored.parts().stream().mapToLong(AssayTrainer::bytes).sum();
    }
}
