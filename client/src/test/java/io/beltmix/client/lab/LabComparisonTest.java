package io.beltmix.client.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.adapters.simulator.Simulator;
import io.beltmix.schemas.LabCheck;
import io.beltmix.schemas.LabResult;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Model;
import io.beltmix.unmixing.Progress;
import io.beltmix.unmixing.TrainingOptions;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Spectra;
import io.beltmix.unmixing.statistics.Agreement;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LabComparisonTest {
    private final List<LabComparison> comparisons = LabComparison.of(List.of(
            check(0, 90, 70, "old"),
            check(1, 85, 70, "old", "new"),
            check(2, 61, 99, "new"),
            check(2, 61, 60, "new"),
            check(3, 72, 70, "new"),
            check(4, 83, 80, "new"),
            check(5, 64, 62, "new")));

    @Test
    void statisticsCoverTheLatestCalibrationAndTheLastImportOfEachResult() {
        Agreement agreement = comparisons.get(0).agreement();

        // The differences are 1, 2, 3 and 2. About their means, the sums of products are 268 and 290.
        assertThat(comparisons.get(0).pairs()).hasSize(6);
        assertThat(new double[] {agreement.bias(), agreement.sep(), agreement.rmsep(), agreement.slope()})
                .containsExactly(new double[] {2, Math.sqrt(2 / 3.0), Math.sqrt(4.5), 268 / 290.0}, within(1e-12));
        // Student's t for 3 degrees of freedom is 3.182.
        assertThat(agreement.biasLimit()).isCloseTo(3.182 * Math.sqrt(2 / 3.0) / 2, within(1e-3));
        assertThat(agreement.biasIsSignificant()).isTrue();
    }

    @Test
    void materialsThatTheLabDoesNotAssayMakeUpForTheCorrection() {
        assertThat(LabComparison.correction(comparisons, List.of("sand", "clay", "iron")))
                .containsExactly(new double[] {-1.5, 2, -0.5}, within(1e-12));
    }

    @Test
    void aCorrectionTakesOffWhatItSaysOrIsRefused() {
        Simulator simulator = new Simulator(1);
        Calibration calibration = Model.train(
                        simulator.labSamples(), TrainingOptions.defaults().withMethod("linear"), Progress.NONE)
                .calibration();
        double[] spectrum = calibration.reconstruct(new double[] {0.7, 0.1, 0.1, 0.1, 0});
        double[] before =
                calibration.newUnmixer().unmix(Spectra.of(spectrum)).reading(0).shares();

        BiasCorrection correction = BiasCorrection.of(calibration, assays(calibration.materials(), before, -2.35, 1));
        double[] after = correction
                .calibration()
                .newUnmixer()
                .unmix(Spectra.of(spectrum))
                .reading(0)
                .shares();
        assertThat(new double[] {before[0] - after[0], before[1] - after[1]})
                .containsExactly(new double[] {-2.35, 1}, within(0.01));
        assertThat(correction.points()).containsExactly(Vectors.minus(before, after), within(0.001));

        assertThatThrownBy(
                        () -> BiasCorrection.of(calibration, assays(calibration.materials(), before, 2.35, 0, 0, 0, 0)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("add up to 2.35 points");
    }

    /** Two lots in which the sensor is off by the biases, for as many materials as there are biases. */
    private static List<LabComparison> assays(List<String> materials, double[] shares, double... biases) {
        Map<String, Double> composition = IntStream.range(0, shares.length)
                .boxed()
                .collect(Collectors.toMap(materials::get, material -> shares[material]));
        return LabComparison.of(Stream.of("A", "B")
                .flatMap(lot -> IntStream.range(0, biases.length)
                        .mapToObj(material -> new LabCheck(
                                new LabResult(
                                        "belt",
                                        lot,
                                        null,
                                        null,
                                        materials.get(material),
                                        shares[material] - biases[material]),
                                shares[material],
                                composition,
                                1L,
                                Instant.EPOCH,
                                List.of("c"))))
                .toList());
    }

    private static LabCheck check(int lot, double sensor, double lab, String... calibrations) {
        return new LabCheck(
                new LabResult("belt", "lot " + lot, null, null, "clay", lab),
                sensor,
                Map.of("clay", sensor, "sand", 0.75 * (100 - sensor), "iron", 0.25 * (100 - sensor)),
                10L,
                Instant.ofEpochSecond(lot),
                List.of(calibrations));
    }
}
