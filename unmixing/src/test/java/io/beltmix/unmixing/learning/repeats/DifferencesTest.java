package io.beltmix.unmixing.learning.repeats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class DifferencesTest {
    private static KnownSample scan(String name, double... reflectance) {
        return new KnownSample(name, "", new double[0], new double[0], reflectance, List.of());
    }

    private static KnownSamples sheet(Bands bands, KnownSample... rows) {
        return new KnownSamples(List.of(), List.of(), bands, List.of(rows));
    }

    private static final KnownSamples TRAINING = sheet(
            Bands.ofNm(400, 500, 600, 700, 800),
            scan("A", -0.01, 0.4, Double.NaN, 0.4, 0.4),
            scan("a", 0, 0.6, 0.5, 0.6, 0.6),
            scan("b", 1, 1, 1, 1, 1));

    @Test
    void pairsByNameOnTheTrainingBandsAndBridgesWhatHasNoLight() {
        Differences differences = Differences.between(
                TRAINING, sheet(Bands.ofNm(450, 550, 700), scan(" a ", 0.5, 0.5, 0.05), scan("c", 1, 1, 1)));

        assertThat(differences.absorbance()).hasDimensions(1, 5);
        assertThat(differences.absorbance()[0]).containsExactly(new double[] {0, 0, 0.5, 1, 1}, within(1e-12));
    }

    @Test
    void refusesRepeatsOfNothingAndRepeatsOnOtherWavelengths() {
        assertThatThrownBy(() -> Differences.between(TRAINING, sheet(Bands.ofNm(400, 800), scan("c", 1, 1))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("No repeat has the name");
        assertThatThrownBy(() -> Differences.between(TRAINING, sheet(Bands.ofNm(0.4, 0.8), scan("b", 1, 1))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("wavelength unit");
    }

    @Test
    void simulatedDisturbancesAreFiniteAndOfBothSignsWhateverTheSpectra() {
        double[][] rows = Disturbance.simulate(
                        TRAINING.bands(),
                        new double[][] {TRAINING.samples().get(0).reflectance()})
                .absorbance();

        assertThat(Arrays.stream(rows).flatMapToDouble(Arrays::stream).boxed())
                .allMatch(value -> Math.abs(value) < 0.5)
                .anyMatch(value -> value > 0.01)
                .anyMatch(value -> value < -0.01);
    }
}
