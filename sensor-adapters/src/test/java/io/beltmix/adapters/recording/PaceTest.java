package io.beltmix.adapters.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class PaceTest {
    private static final Instant NIGHT = Instant.parse("2026-03-01T22:00:00Z");
    private static final Instant NOW = Instant.parse("2026-03-02T09:00:00Z");

    @Test
    void gapsShrinkByTheSpeedAndALongOneIsCutToAMinute() {
        Pace pace = new Pace(10);

        assertThat(pace.due("a", NIGHT, NOW)).isEqualTo(NOW);
        assertThat(pace.due("a", NIGHT.plusSeconds(20), NOW)).isEqualTo(NOW.plusSeconds(2));
        assertThat(pace.due("a", NIGHT.plusSeconds(10), NOW)).isEqualTo(NOW.plusSeconds(2));
        assertThat(pace.due("a", NIGHT.plusSeconds(9000), NOW)).isEqualTo(NOW.plusSeconds(8));
        assertThat(pace.due("other clock", Instant.EPOCH, NOW)).isEqualTo(NOW);
    }
}
