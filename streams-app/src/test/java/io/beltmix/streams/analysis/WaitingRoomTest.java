package io.beltmix.streams.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.schemas.Rejection;
import io.beltmix.schemas.RejectionCause;
import io.beltmix.streams.MemoryStore;
import io.beltmix.streams.flow.SourceRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitingRoomTest {
    private static final Instant NOW = Instant.parse("2026-03-01T06:00:00Z");

    private final MemoryStore<Rejection> store = new MemoryStore<>();
    private final List<Rejection> rejected = new ArrayList<>();
    private final List<Long> released = new ArrayList<>();
    private boolean calibrated;
    private long nanos;
    private long nanosAFrame;
    private final WaitingRoom room = open();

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
        WaitingRoom restarted = open();
        restarted.step(NOW.plusSeconds(3600));
        restarted.step(NOW.plusSeconds(3659));
        assertThat(rejected).isEmpty();
        restarted.step(NOW.plusSeconds(3660));

        assertThat(rejected).extracting(Rejection::getOffset).containsExactly(9L, 10L, 16L);
        assertThat(store.approximateNumEntries()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 2000", "1048576, 0, 16", "1, 30000000, 4"})
    void aStepEndsWithItsFramesItsBytesOrItsTime(int bytes, long nanosEach, int aStep) {
        IntStream.range(0, 3 * aStep).forEach(offset -> room.add(frame("belt", offset, new byte[bytes]), NOW));
        calibrated = true;
        nanosAFrame = nanosEach;

        room.retry("belt");
        room.retry("belt");
        assertThat(released).hasSize(aStep);
        assertThat(room.step(NOW)).isTrue();
        assertThat(released).hasSize(2 * aStep);
    }

    @Test
    void aReleaseGoesOnAfterARestartAndNewFramesGoBehindItAndNoneExpires() {
        IntStream.range(0, 5000).forEach(offset -> room.add(frame("belt", offset, new byte[1]), NOW));
        calibrated = true;
        room.retry("belt");

        WaitingRoom restarted = open();
        int next = 5000;
        restarted.step(NOW);
        while (restarted.isReleasing("belt")) {
            restarted.add(frame("belt", next++, new byte[1]), NOW.plusSeconds(3600));
        }
        restarted.step(NOW.plusSeconds(7200));

        assertThat(released)
                .isEqualTo(LongStream.range(0, next).boxed().toList())
                .hasSize(6000);
        assertThat(rejected).isEmpty();
        assertThat(store.approximateNumEntries()).isZero();
    }

    @Test
    void framesExpireInStepsToo() {
        IntStream.range(0, 3000).forEach(offset -> room.add(frame("belt", offset, new byte[1]), NOW));

        assertThat(room.step(NOW.plusSeconds(60))).isTrue();
        assertThat(rejected).hasSize(2000);
        assertThat(room.step(NOW.plusSeconds(60))).isFalse();
        assertThat(rejected).hasSize(3000);
    }

    private WaitingRoom open() {
        return new WaitingRoom(
                store,
                held -> {
                    nanos += nanosAFrame;
                    return calibrated && released.add(held.getOffset()) ? null : held;
                },
                rejected::add,
                () -> nanos);
    }

    private static Rejection frame(String sensor, long offset, byte[] bytes) {
        return new SourceRecord(sensor, "spectra", 0, offset, bytes, null).rejection(RejectionCause.NO_CALIBRATION, "");
    }
}
