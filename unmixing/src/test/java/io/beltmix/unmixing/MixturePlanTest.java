package io.beltmix.unmixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.MixturePlan.Range;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MixturePlanTest {
    @Test
    void aCountThatFillsALatticeGivesThatLattice() {
        assertThat(MixturePlan.of(List.of(Range.ANY, Range.ANY), 5))
                .extracting(shares -> shares[0])
                .containsExactlyInAnyOrder(0.0, 25.0, 50.0, 75.0, 100.0);
    }

    @Property(seed = "1", tries = 25)
    void mixturesAreDistinctKeepToTheirRangesAndAddUp(
            @ForAll @IntRange(min = 20, max = 60) int least,
            @ForAll @IntRange(min = 5, max = 30) int most,
            @ForAll @IntRange(min = 6, max = 50) int count) {
        List<double[]> plan =
                MixturePlan.of(List.of(new Range(least, 95), Range.ANY, new Range(0, most), Range.ANY), count);
        assertThat(plan).hasSize(count).extracting(Arrays::toString).doesNotHaveDuplicates();
        for (double[] shares : plan) {
            assertThat(shares[0]).isBetween(least - 1e-9, 95 + 1e-9);
            assertThat(shares[2]).isBetween(0.0, most + 1e-9);
            assertThat(Arrays.stream(shares).sum()).isCloseTo(100, within(1e-9));
        }
    }

    @Test
    void rangesThatCannotAddUpAreRefused() {
        assertThatThrownBy(() -> MixturePlan.of(List.of(new Range(60, 90), new Range(50, 70)), 10))
                .hasMessageContaining("no room");
    }
}
