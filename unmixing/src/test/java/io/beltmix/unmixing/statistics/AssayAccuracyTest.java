package io.beltmix.unmixing.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.reading.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

class AssayAccuracyTest {
    @Test
    void givesTheFiguresOfAWorkedExample() {
        AssayAccuracy accuracy = new AssayAccuracy(
                "carbon",
                List.of(
                        new AssayAccuracy.Pair("a", 2, 3, 0.4, Status.OK),
                        new AssayAccuracy.Pair("b", 4, 3, 0.6, Status.OK),
                        new AssayAccuracy.Pair("c", 6, 7, 0.1, Status.FOREIGN)),
                1,
                2);
        assertThat(new double[] {accuracy.rmse(), accuracy.bias(), accuracy.r2(), accuracy.rpd(), accuracy.covered()})
                .containsExactly(new double[] {1, 1 / 3.0, 0.625, 2, 0.5}, within(1e-12));
    }
}
