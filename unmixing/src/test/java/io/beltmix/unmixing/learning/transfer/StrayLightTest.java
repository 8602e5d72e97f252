package io.beltmix.unmixing.learning.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StrayLightTest {

    private static StrayLight find(double strayLight, double... heights) {
        return StrayLight.of(IntStream.range(0, heights.length)
                .mapToObj(i -> {
                    double[] reference =
                            Vectors.of(120, band -> (0.3 + 0.2 * i) * (1 - 0.3 * Math.sin(band / (7.0 + 3 * i))));
                    double[] scan =
                            Vectors.of(120, band -> heights[i] * (reference[band] * (0.8 + band / 400.0) + strayLight));
                    return new Standard("s" + i, Vectors.corner(heights.length, i), scan, reference);
                })
                .toList());
    }

    @Test
    void isFoundWhateverTheStandardsHeights() {
        // The curve is at the brightness where the factors average 1. For 1/0.8, 1 and 1/1.25 the mean is 1.0167.
        assertThat(Arrays.stream(find(0.02, 0.8, 1, 1.25).curve()))
                .allSatisfy(value -> assertThat(value).isCloseTo(0.02 / 1.0167, within(1e-5)));
    }

    @Test
    void isNotTakenFromTwoStandardsNorWhenItIsTooStrongToBeStrayLight() {
        assertThat(find(0.02, 1, 1).curve()).containsOnly(0);
        assertThat(find(0.2, 1, 1, 1).curve()).containsOnly(0);
    }
}
