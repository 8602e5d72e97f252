package io.beltmix.unmixing;

import static io.beltmix.unmixing.Powders.read;
import static io.beltmix.unmixing.Soils.LAB;
import static io.beltmix.unmixing.Soils.MODEL;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.spectrum.Spectra;
import io.beltmix.unmixing.statistics.AssayAccuracy;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AssayTest {
    private static final KnownSamples TEST = LAB.sheet("t", 300, 2);
    private static final double[] SOIL = LAB.scan(7, 20, 0.5, new Random(3));

    @Test
    void readsEachAssayAsWellAsTheLabWithDeviationsThatCoverTheErrors() {
        List<AssayAccuracy> results = Evaluation.ofAssays(MODEL.calibration(), TEST);
        for (int assay = 0; assay < 2; assay++) {
            AssayAccuracy result = results.get(assay);
            assertThat(result.rmse()).isLessThan(1.3 * Soils.LAB_ERRORS[assay]);
            assertThat(result.plsRmse()).isLessThan(1.5 * Soils.LAB_ERRORS[assay]);
            assertThat(result.covered()).isBetween(0.88, 0.995);
            assertThat(Soils.ok(result)).isGreaterThan(0.9);
            assertThat(MODEL.assayAccuracy().get(assay).rmse()).isCloseTo(result.rmse(), withinPercentage(35));
        }
        assertThat(results.get(0).meanRmse()).isCloseTo(10 / Math.sqrt(12), withinPercentage(10));
        assertThat(MODEL.calibration().extras())
                .containsExactly("moisture (%)", "moisture (%)_sd", "carbon (g/kg)", "carbon (g/kg)_sd");
        assertThat(MODEL.calibration().notes()).isEmpty();
    }

    @Test
    void aBlankIsUnknownAndNeverZero() {
        Model model = Soils.train(Soils.changed(
                LAB.sheet("s", 45, 1),
                (i, row) -> i % 3 == 0
                        ? Soils.withAssays(row, row.assays()[0], NaN)
                        : Soils.withAssays(row, NaN, row.assays()[1])));
        assertThat(model.assayAccuracy())
                .extracting(accuracy -> accuracy.pairs().size())
                .containsExactly(15, 30);
        assertThat(read(model.calibration(), SOIL).extras()[0]).isCloseTo(7, within(0.4));
        assertThat(read(model.calibration(), SOIL).extras()[2]).isCloseTo(20, within(1.0));
    }

    @Test
    void anAssayThatOnlyItsReplicatesCanTellIsNoBetterThanTheMean() {
        Random random = new Random(4);
        List<KnownSample> rows = new ArrayList<>();
        for (int lot = 0; lot < 20; lot++) {
            double[] spectrum = Powders.noisy(SOIL, 0.01, random);
            double[] value = {random.nextGaussian()};
            for (int scan = 0; scan < 3; scan++) {
                // Half are tied by their group, and half by their name.
                rows.add(new KnownSample(
                        lot % 2 == 0 ? "n" + rows.size() : "lot" + lot,
                        lot % 2 == 0 ? "g" + lot : "",
                        new double[0],
                        value,
                        Powders.noisy(spectrum, 1e-4, random),
                        List.of()));
            }
        }
        Model model = Soils.train(new KnownSamples(List.of(), List.of("luck"), LAB.bands(), rows));
        assertThat(model.assayAccuracy().get(0).r2()).isLessThan(0.2);
        assertThat(model.calibration().notes())
                .anyMatch(note -> note.startsWith("For luck, the model is no better than the mean"));
        assertThat(read(model.calibration(), rows.get(0).reflectance()).status())
                .isEqualTo(Status.EXTRAPOLATED);
    }

    @Test
    void identicalSpectraGiveTheMeanAndAWarning() {
        Model model = Soils.train(Soils.changed(
                LAB.sheet("s", 10, 1),
                (i, row) -> new KnownSample(row.name(), "", row.shares(), new double[] {i, 2 * i}, SOIL, List.of())));
        Reading reading = read(model.calibration(), SOIL);
        assertThat(reading.extras()[0]).isCloseTo(4.5, within(1e-3));
        assertThat(reading.status()).isEqualTo(Status.EXTRAPOLATED);
        assertThat(model.calibration().notes()).hasSize(2).allMatch(note -> note.contains("no better than the mean"));
    }

    @Test
    void aStoredModelAndCalibrationReadTheSame() {
        Model stored = Model.from(MODEL.toParameters());
        Calibration calibration = Calibration.from(stored.calibration().toParameters());
        assertThat(read(calibration, SOIL)).usingRecursiveComparison().isEqualTo(read(MODEL.calibration(), SOIL));
        assertThat(stored.assayAccuracy()).isEqualTo(MODEL.assayAccuracy());
        assertThat(stored.knownSamples()).usingRecursiveComparison().isEqualTo(LAB.sheet("s", 60, 1));
        assertThat(stored.isSourceOf(calibration)).isTrue();
        assertThat(calibration.assaySamples().orElseThrow().samples().get(5).reflectance())
                .containsExactly(LAB.sheet("s", 60, 1).samples().get(5).reflectance(), within(1e-7));
    }

    @Test
    void brightnessChangesTheScaleAndNotTheAssays() {
        Reading plain = read(MODEL.calibration(), SOIL);
        Reading dim = read(MODEL.calibration(), Vectors.scaled(SOIL, 0.5));
        assertThat(dim.extras()).containsExactly(plain.extras(), within(0.01));
        assertThat(dim.scale()).isCloseTo(plain.scale() / 2, within(1e-4));
        assertThat(dim.status()).isEqualTo(Status.OK);
    }

    @Test
    void tellsDeadBandsDarknessBeltAndForeignMaterial() {
        double[] belt = Vectors.of(SOIL.length, band -> 0.04 + 1e-4 * band);
        Calibration calibration = MODEL.calibration().withBelt(List.of(belt));
        Reading bridged = read(
                calibration,
                Vectors.of(SOIL.length, band -> band == 7 ? NaN : band == 42 ? 0 : band == 3 ? -0.01 : SOIL[band]));
        assertThat(bridged.maskedBands()).isEqualTo(3);
        assertThat(bridged.extras()[0]).isCloseTo(7, within(0.3));
        assertThat(read(calibration, belt).status()).isEqualTo(Status.BELT);
        assertThat(read(calibration, new double[SOIL.length]).status()).isEqualTo(Status.UNUSABLE);
        assertThat(read(calibration, Vectors.of(SOIL.length, band -> SOIL[band] * (1 - 0.2 * Soils.band(band, 9, 3))))
                        .status())
                .isEqualTo(Status.FOREIGN);
        assertThat(read(calibration, LAB.scan(22, 20, 0.5, new Random(1))).status())
                .isIn(Status.EXTRAPOLATED, Status.FOREIGN);
    }

    @Test
    void aPixelReadsTheSameInALineAsAloneAndNeverNaN() {
        Random random = new Random(5);
        double[] wild = {NaN, 0, -1, 1e-40, 3e38, Double.POSITIVE_INFINITY};
        double[][] line = Matrices.of(
                70,
                pixel -> Arrays.stream(SOIL)
                        .map(value -> random.nextInt(70) < pixel - 20
                                ? wild[pixel % wild.length]
                                : value + 1e-3 * random.nextGaussian())
                        .toArray());
        Readings readings = MODEL.calibration().newUnmixer().unmix(Spectra.of(line));
        for (float value : readings.table()) {
            assertThat(value).isFinite();
        }
        for (int pixel = 0; pixel < line.length; pixel++) {
            assertThat(readings.reading(pixel))
                    .usingRecursiveComparison()
                    .isEqualTo(read(MODEL.calibration(), line[pixel]));
        }
    }

    @Test
    void allocatesNothingForEachSpectrumOnceCompiled() {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Spectra line = Throughput.captures(MODEL.calibration(), 500, 1).get(0);
        Unmixer unmixer = MODEL.calibration().newUnmixer();
        long bytes = Long.MAX_VALUE;
        for (int round = 0; round < 5_000 && bytes >= line.pixels(); round++) {
            long before = thread.getCurrentThreadAllocatedBytes();
            unmixer.unmix(line);
            bytes = thread.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(bytes).isLessThan(line.pixels());
    }

    @Test
    void aModelOfQuietMeansReadsNoisySingleSpectraWithWiderDeviations() {
        AssayAccuracy noisy = Evaluation.ofAssays(
                        MODEL.calibration(), new Soils(LAB.bands(), 4e-3, LAB.optics()).sheet("t", 300, 2))
                .get(0);
        assertThat(Soils.ok(noisy)).isGreaterThan(0.9);
        assertThat(noisy.covered()).isBetween(0.88, 0.995);
    }

    @Test
    void givesAssaysBesideSharesAndLeavesTheSharesAsTheyWere() {
        Powders powders = Powders.of(2, LAB.bands(), 1);
        KnownSamples mixtures = KnownSamples.of(powders.scans(powders.lattice(12), 5e-4));
        KnownSamples both = new KnownSamples(
                powders.names(),
                List.of("Fe (%)"),
                LAB.bands(),
                mixtures.samples().stream()
                        .map(row -> Soils.withAssays(row, 30 * row.shares()[0]))
                        .toList());
        TrainingOptions options = TrainingOptions.defaults().withOrder(3);
        Calibration joint = Model.from(Model.train(both, options, Progress.NONE).toParameters())
                .calibration();
        Calibration shares = Model.train(mixtures, options, Progress.NONE).calibration();
        double[] spectrum = powders.mix(0.4, 0.6);
        Reading reading = read(
                Calibration.from(shares.withAssaysOf(joint)
                        .withAssayBias(new double[] {2})
                        .toParameters()),
                spectrum);
        assertThat(reading.shares()).containsExactly(read(shares, spectrum).shares());
        assertThat(reading.status()).isEqualTo(Status.OK);
        assertThat(read(joint, spectrum).extras()[0]).isCloseTo(12, within(0.5));
        assertThat(reading.extras()[0]).isCloseTo(10, within(0.5));
    }

    @Test
    void refusesWhatCannotBeLearntOrAsked() {
        assertThatThrownBy(() -> Soils.train(LAB.sheet("s", 4, 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("moisture (%) is known for 4 independent samples");
        assertThatThrownBy(() -> Soils.train(Soils.changed(TEST, (i, row) -> Soils.withAssays(row, i, 3))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Every sample has the same carbon");
        assertThatThrownBy(MODEL::samples)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("only the assays");
        assertThatThrownBy(() -> MODEL.calibration().withAssayBias(new double[] {1, NaN}))
                .isInstanceOf(BadInputException.class);
    }
}
