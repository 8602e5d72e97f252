package io.beltmix.client.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.schemas.LabCheck;
import io.beltmix.schemas.LabResult;
import io.beltmix.unmixing.statistics.Agreement;
import java.time.Instant;
import java.util.List;
import java.util.Map;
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
