package io.beltmix.streams.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.schemas.Rejection;
import io.beltmix.schemas.RejectionCause;
import io.beltmix.streams.MemoryStore;
import io.beltmix.streams.flow.SourceRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WaitingRoomTest {
    private static final Instant NOW = Instant.parse("2026-03-01T06:00:00Z");

    private final MemoryStore<Rejection> store = new MemoryStore<>();
    private final List<Rejection> rejected = new ArrayList<>();
    private final WaitingRoom room = new WaitingRoom(store, rejected::add);

    @Test
    void aFloodPushesOutOnlyItsOwnSensorsOldestFrames() {
        byte[] line = new byte[1 << 20];
        room.add(frame("quiet", 0, line), NOW);
        for (int offset = 1; offset <= 258; offset++) {
            room.add(frame("camera", offset, line), NOW);
        }
        for (int offset = 1000; offset <= 51_000; offset++) {
            room.add(frame("point", offset, new byte[1]), NOW);
        }

        assertThat(rejected).extracting(Rejection::getOffset).containsExactly(1L, 2L, 1000L);
        assertThat(store.approximateNumEntries()).isEqualTo(1 + 256 + 50_000);
    }

    @Test
    void afterARestartFramesKeepTheirOrderAndGetTheWholeWaitAgain() {
        List.of(9, 10, 16).forEach(offset -> room.add(frame("belt", offset, new byte[1]), NOW));
        WaitingRoom restarted = new WaitingRoom(store, rejected::add);

        restarted.expire(NOW.plusSeconds(3600));
        restarted.expire(NOW.plusSeconds(3659));
        assertThat(rejected).isEmpty();
        restarted.expire(NOW.plusSeconds(3660));

        assertThat(rejected).extracting(Rejection::getOffset).containsExactly(9L, 10L, 16L);
        assertThat(store.approximateNumEntries()).isZero();
    }

    private static Rejection frame(String sensor, long offset, byte[] bytes) {
        return new SourceRecord(sensor, "spectra", 0, offset, bytes, null).rejection(RejectionCause.NO_CALIBRATION, "");
    }
}
