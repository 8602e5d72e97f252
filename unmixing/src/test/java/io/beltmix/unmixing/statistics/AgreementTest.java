package io.beltmix.unmixing.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AgreementTest {
    @Test
    void matchesValuesWorkedOutOnPaper() {
        // The differences are 1, 2, 0, 3: mean 1.5, variance 5/3, mean square 3.5. Student's t for 3 degrees is 3.1824.
        Agreement agreement = Agreement.of(new double[] {11, 22, 30, 43}, new double[] {10, 20, 30, 40});
        assertThat(agreement.bias()).isEqualTo(1.5);
        assertThat(agreement.sep()).isCloseTo(1.29099, within(1e-5));
        assertThat(agreement.rmsep()).isCloseTo(1.87083, within(1e-5));
        assertThat(agreement.slope()).isCloseTo(520.0 / 545, within(1e-9));
        assertThat(agreement.biasLimit()).isCloseTo(2.0543, within(1e-4));
        assertThat(agreement.biasIsSignificant()).isFalse();
    }

    @Test
    void onePairHasABiasAndNoVerdict() {
        Agreement agreement = Agreement.of(new double[] {12}, new double[] {10});
        assertThat(agreement.bias()).isEqualTo(2);
        assertThat(agreement.sep()).isNaN();
        assertThat(agreement.biasIsSignificant()).isFalse();
    }
}
