package io.beltmix.client.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.adapters.simulator.Instrument;
import io.beltmix.adapters.simulator.Script;
import io.beltmix.adapters.simulator.Simulator;
import io.beltmix.streams.stored.StoredCalibration;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Model;
import io.beltmix.unmixing.Progress;
import io.beltmix.unmixing.TrainingOptions;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Lots of simulated ore, each one spectrum. */
class LearnerTest {
    private static final Simulator PLANT = new Simulator(1, true);

    @Test
    void sharesLoseTheirBiasAndANewAssayStandsBesideThem() {
        Calibration minerals = Model.train(
                        PLANT.labSamples(), TrainingOptions.defaults().withOrder(2), Progress.NONE)
                .calibration();
        Calibration biased = minerals.withBias(new double[] {-3, 1, 1, 1, 0});
        List<KnownSample> lots = IntStream.range(0, 24)
                .mapToObj(lot -> {
                    Simulator.Observation seen =
                            PLANT.observe(Instrument.LAB, Script.STEADY, Instant.EPOCH, Duration.ofSeconds(23L * lot));
                    double[] assays = {seen.truth()[0], seen.moisture(), lot == 3 ? 1 : Double.NaN};
                    return new KnownSample(
                            "L" + lot,
                            "",
                            new double[0],
                            assays,
                            seen.shot().capture().spectra().spectrum(0),
                            List.of());
                })
                .toList();
        KnownSamples sheet = new KnownSamples(
                List.of(), List.of("Kaolinite", Simulator.MOISTURE, "gold (ppm)"), Instrument.LAB.bands(), lots);

        Lesson lesson = new Learner(sheet, biased, TrainingOptions.defaults(), Progress.NONE).learn();

        assertThat(lesson.testedLots()).isEqualTo(6);
        assertThat(lesson.trials().get(0).inForce()).isCloseTo(3, within(0.7));
        assertThat(lesson.trials().get(0).learnt()).isLessThan(0.7);
        assertThat(lesson.trials().get(1).learnt())
                .isLessThan(0.3 * lesson.trials().get(1).mean());
        assertThat(lesson.calibration().materials()).isEqualTo(Simulator.MATERIALS);
        assertThat(lesson.calibration().assays()).containsExactly(Simulator.MOISTURE);
        assertThat(StoredCalibration.assays(
                        StoredCalibration.of("s", lesson.calibration()).toRecord(Instant.EPOCH)))
                .containsExactly(Simulator.MOISTURE);
        assertThat(lesson.notes()).anyMatch(note -> note.startsWith("gold (ppm) has fewer"));
    }
}
