package io.beltmix.unmixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.statistics.Accuracy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MethodsTest {
    private static final Powders PAIR = Powders.of(2);
    private static final Powders THREE = Powders.of(3);
    private static final TrainingOptions DEFAULTS = TrainingOptions.defaults();

    static List<String> names() {
        return Methods.names();
    }

    @ParameterizedTest
    @MethodSource("names")
    void eachMethodTrainsTransfersAndReadsTheSameOnceStored(String method) {
        Model trained = Powders.train(PAIR.scans(PAIR.lattice(10), 2e-4), method);
        Powders sensor = Powders.of(2, Bands.evenly(450, 2300, 120), 1);
        SampleSet standards = sensor.set(sensor.lattice(1), shares -> sensor.throughOptics(sensor.mix(shares)));
        Calibration direct = trained.calibrate(standards);
        Calibration stored = Calibration.from(
                Model.from(trained.toParameters()).calibrate(standards).toParameters());

        double previous = -1;
        for (double share : new double[] {0, 0.25, 0.5, 0.75, 1}) {
            double[] spectrum = sensor.throughOptics(sensor.mix(share, 1 - share));
            Reading reading = Powders.read(stored, spectrum);
            assertThat(reading).usingRecursiveComparison().isEqualTo(Powders.read(direct, spectrum));
            assertThat(reading.shares()[0]).isGreaterThan(previous);
            if (share == 0 || share == 1) {
                assertThat(reading.shares()[0]).isCloseTo(100 * share, within(3.0));
            }
            previous = reading.shares()[0];
        }
        assertThat(stored.method()).isEqualTo(method);
    }

    @ParameterizedTest
    @CsvSource({
        "bezier, 0.3",
        "auto, 0.3",
        "hapke, 0.1",
        "gp, 1",
        "krr, 1",
        "nn, 2",
        "pls, 3",
        "bezier-paper, 3",
        "bezier-sphere, 3"
    })
    void methodsForIntimateMixturesFindThem(String method, double points) {
        Model model = Powders.train(THREE.scans(THREE.lattice(8), 2e-4), method);
        assertThat(Powders.error(model.calibration(), THREE.scans(THREE.shares(60, 1), 2e-4)))
                .isLessThan(points);
    }

    /** Each law, written out for the shares 0.2, 0.3 and 0.5. */
    private static double law(String method, double a, double b, double c) {
        double linear = 0.2 * a + 0.3 * b + 0.5 * c;
        return switch (method) {
            case "linear" -> linear;
            case "fan" -> linear + 0.06 * a * b + 0.1 * a * c + 0.15 * b * c;
            case "gbm" -> linear + 0.3 * 0.06 * a * b + 0.8 * 0.1 * a * c + 0.5 * 0.15 * b * c;
            case "ppnm" -> linear - 0.15 * linear * linear;
            case "mlm" -> 0.6 * linear / (1 - 0.4 * linear);
            case "mlm-albedo" -> {
                double albedo = 0.2 * a / (0.4 * a + 0.6) + 0.3 * b / (0.4 * b + 0.6) + 0.5 * c / (0.4 * c + 0.6);
                yield 0.6 * albedo / (1 - 0.4 * albedo);
            }
            default -> throw new IllegalArgumentException(method);
        };
    }

    @ParameterizedTest
    @CsvSource({"linear,,", "fan,,", "gbm,,", "ppnm, b, -0.15", "mlm, P, 0.4", "mlm-albedo, P, 0.4"})
    void eachMixingLawInvertsItsOwnMixture(String method, String extra, Double value) {
        double[][] pure = THREE.pure();
        Calibration calibration =
                Powders.train(THREE.scans(THREE.lattice(1), 0), method).calibration();
        Reading reading = Powders.read(
                calibration,
                Vectors.of(pure[0].length, band -> law(method, pure[0][band], pure[1][band], pure[2][band])));
        assertThat(reading.shares()).containsExactly(new double[] {20, 30, 50}, within(0.01));
        assertThat(calibration.extras()).isEqualTo(extra == null ? List.of() : List.of(extra));
        assertThat(reading.extras())
                .containsExactly(extra == null ? new double[0] : new double[] {value}, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void theDefaultLearnsUpToEightMaterialsWithNoPureSample(int materials) {
        Powders powders = Powders.of(materials);
        Model model = Powders.train(powders.scans(powders.shares(20 * materials, 1), 2e-4), DEFAULTS.withOrder(3));
        assertThat(Powders.error(model.calibration(), powders.scans(powders.shares(50, 2), 2e-4)))
                .isLessThan(1);
        assertThat(model.isCrossValidated()).isTrue();
        assertThat(model.accuracy().orElseThrow().ae()).isLessThan(1);
    }

    @Test
    void pureSamplesAloneGiveASimulationAndSaySo() {
        Model model = Powders.train(THREE.scans(THREE.lattice(1), 0), DEFAULTS);
        assertThat(model.accuracy()).isEmpty();
        assertThat(model.calibration().notes()).anyMatch(note -> note.contains("simulated by the Hapke model"));
        assertThat(Powders.error(model.calibration(), THREE.scans(THREE.shares(30, 1), 0)))
                .isLessThan(0.2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void aFewMixturesDoNotSpoilWhatThePureSamplesGiveNorPromiseTooMuch(int mixtures) {
        Model model =
                Powders.train(THREE.scans(Matrices.stack(THREE.lattice(1), THREE.shares(mixtures, 7)), 2e-4), DEFAULTS);
        Evaluation evaluation = Evaluation.of(model.calibration(), THREE.scans(THREE.shares(60, 1), 2e-4));
        assertThat(evaluation.accuracy().ae()).isLessThan(0.5);
        assertThat(Arrays.stream(model.calibration().expectedErrors())).allMatch(error -> error > 1);
        assertThat(model.calibration().notes()).anyMatch(note -> note.contains("at least 12"));
    }

    @Test
    void thePublishedSurfaceIsFittedWhereTheLatticeIsNotFull() {
        assertThat(Powders.train(THREE.scans(THREE.lattice(4), 0), "bezier-paper")
                        .description())
                .doesNotContain("least squares");
        double[][] design = Matrices.stack(THREE.lattice(1), THREE.shares(30, 1));
        assertThat(Powders.train(THREE.scans(design, 0), "bezier-paper").description())
                .contains("least squares");
    }

    @Test
    void replicatesNeverFallOnBothSidesOfASplit() {
        // The spectra have nothing to do with their labels, so only a leak between replicates could predict them.
        double[][] labels = THREE.shares(25, 1);
        double[][] truth = THREE.shares(25, 2);
        Random random = new Random(3);
        SampleSet set = new SampleSet(
                THREE.names(),
                THREE.bands(),
                IntStream.range(0, 75)
                        .mapToObj(i -> new Sample(
                                "s" + i, labels[i % 25], Powders.noisy(THREE.mix(truth[i % 25]), 1e-5, random)))
                        .toList());
        assertThat(Powders.train(set, "krr").accuracy().orElseThrow().ae()).isGreaterThan(15);
    }

    @Test
    void densitiesTurnMassIntoVolume() {
        // Equal masses at densities 2 and 6 are three quarters and one quarter by volume.
        SampleSet pure = PAIR.scans(PAIR.lattice(1), 0);
        double[] spectrum = PAIR.mix(0.75, 0.25);
        TrainingOptions hapke = DEFAULTS.withMethod("hapke");
        Model byMass = Powders.train(pure, hapke.withDensities(List.of(2.0, 6.0), false));
        Model byVolume = Powders.train(pure, hapke.withDensities(List.of(2.0, 6.0), true));
        assertThat(Powders.read(byMass.calibration(), spectrum).shares())
                .containsExactly(new double[] {50, 50}, within(0.01));
        assertThat(Powders.read(byVolume.calibration(), spectrum).shares())
                .containsExactly(new double[] {75, 25}, within(0.01));
        assertThat(byMass.reconstruct(new double[] {0.5, 0.5})).containsExactly(spectrum, within(1e-6));
    }

    @Test
    void reconstructsAMixtureThatItHasNotSeen() {
        Model model = Powders.train(THREE.scans(THREE.lattice(6), 1e-4), DEFAULTS);
        double[] shares = {0.42, 0.13, 0.45};
        assertThat(model.reconstruct(shares)).containsExactly(THREE.mix(shares), within(0.005));
    }

    @Test
    void aMislabelledSampleHeadsTheSuspects() {
        double[][] design = THREE.lattice(8);
        SampleSet set =
                THREE.set(design, shares -> shares == design[23] ? THREE.mix(0.7, 0.2, 0.1) : THREE.mix(shares));
        assertThat(Powders.train(set, DEFAULTS).accuracy().orElseThrow().suspects())
                .extracting(Accuracy.Pair::sample)
                .startsWith("s23")
                .hasSizeLessThan(3);
    }

    @Test
    void aSparseSheetCrossValidatesEachSettingOnce() {
        Powders powders = Powders.of(3);
        List<String> activities = new ArrayList<>();
        Model.train(powders.scans(powders.lattice(3), 1e-3), TrainingOptions.defaults(), activities::add);
        assertThat(activities)
                .filteredOn(activity -> activity.startsWith("Tuning"))
                .anyMatch(activity -> activity.contains("Hapke"))
                .doesNotHaveDuplicates();
    }
}
