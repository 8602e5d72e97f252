package io.beltmix.adapters.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.adapters.simulator.Simulator.Observation;
import io.beltmix.unmixing.methods.mixing.Hapke;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    private static Observation at(long seed, Instrument sensor, int second) {
        return new Simulator(seed).observe(sensor, Script.STORY, Instant.EPOCH, Duration.ofSeconds(second));
    }

    private static float[] values(Observation observation) {
        return observation.shot().capture().spectra().values();
    }

    private static double brightness(int second) {
        return Arrays.stream(at(1, Instrument.CAMERA, second)
                        .shot()
                        .capture()
                        .spectra()
                        .spectrum(32))
                .average()
                .orElseThrow();
    }

    @Test
    void theSeedAndTheTimeDecideACapture() {
        assertThat(values(at(1, Instrument.POINT, 5)))
                .isEqualTo(values(at(1, Instrument.POINT, 5)))
                .isNotEqualTo(values(at(2, Instrument.POINT, 5)))
                .isNotEqualTo(values(at(1, Instrument.POINT, 6)));
    }

    @Test
    void labSamplesAreHapkeMixturesOfThePureMinerals() {
        SampleSet lab = new Simulator(1).labSamples();
        double[][] pure = Mineral.ORE.stream()
                .map(mineral -> Arrays.stream(lab.bands().wavelengthsNm())
                        .map(mineral::reflectance)
                        .toArray())
                .toArray(double[][]::new);
        for (Sample sample : lab.samples()) {
            double[] expected = Hapke.mix(sample.shares(), pure);
            double scale = Arrays.stream(sample.reflectance()).sum()
                    / Arrays.stream(expected).sum();
            assertThat(scale).isBetween(0.94, 1.06);
            assertThat(Arrays.stream(expected).map(value -> value * scale).toArray())
                    .containsExactly(sample.reflectance(), within(0.005));
        }
    }

    @Test
    void theStoryChangesTheOreEmptiesTheBeltAndDimsTheLamp() {
        assertThat(at(1, Instrument.CAMERA, 10).truth()[0]).isCloseTo(78, within(2.0));
        assertThat(at(1, Instrument.CAMERA, 50).truth()[0]).isCloseTo(60, within(2.0));
        assertThat(at(1, Instrument.POINT, 125).shot().beltLoad()).isZero();
        assertThat(brightness(125)).isLessThan(0.12);
        assertThat(brightness(159)).isBetween(0.15, 0.6 * brightness(10));
    }

    @Test
    void eachRoundOfTheScriptHasNewLots() {
        assertThat(at(1, Instrument.POINT, 179).shot().lot()).isEqualTo("SIM-005");
        assertThat(at(1, Instrument.POINT, 180).shot().lot()).isEqualTo("SIM-006");
    }
}
