package io.beltmix.console.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.console.broker.Ports;
import io.beltmix.console.line.Child;
import io.beltmix.console.line.Said;
import io.beltmix.schemas.Alarm;
import io.beltmix.schemas.AlarmClass;
import io.beltmix.schemas.AlarmKind;
import io.beltmix.schemas.Composition;
import io.beltmix.schemas.MaterialSummary;
import io.beltmix.schemas.Summary;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoardTest {
    private static final Instant NOW = Instant.parse("2026-03-01T06:00:00Z");

    private final Board board = new Board(Clock.fixed(NOW, ZoneOffset.UTC));

    @ParameterizedTest
    @CsvSource({
        "50, 100, 0, 0, WITHIN_LIMITS",
        "50, 50, 0, 50, WITHIN_LIMITS",
        "60, 100, 0, 0, OUTSIDE_LIMITS",
        "50, 95, 5, 0, FOREIGN_MATERIAL",
        "50, 60, 0, 0, PARTLY_MEASURED"
    })
    void aLotIsWithinLimitsOnlyIfItsMeanStandsForIt(
            double mean, long good, long foreign, long belt, LotView.Verdict verdict) {
        board.add(lot(mean, good, foreign, belt));

        assertThat(board.newestLots(1).lots().get(0).verdict()).isEqualTo(verdict);
    }

    @Test
    void aNarrowStreakOfForeignMaterialMarksItsLot() {
        board.add(lot(50, 100, 0, 0));
        board.add(new Alarm("belt", AlarmKind.FOREIGN_MATERIAL, AlarmClass.PRODUCT, null, true, NOW, NOW, "A", ""));

        assertThat(board.newestLots(1).lots().get(0).verdict()).isEqualTo(LotView.Verdict.FOREIGN_MATERIAL);
    }

    @Test
    void aBacklogIsStaleAndATrendMarksANewCalibration() {
        board.add(reading(NOW.minusSeconds(100), "old"));
        board.add(reading(NOW.minusSeconds(99), "old"));
        assertThat(board.overview().tiles().get(0).card().verdict()).isEqualTo(Card.Verdict.STALE);

        board.add(reading(NOW.minusSeconds(1), "new"));
        Board.Tile tile = board.overview().tiles().get(0);
        assertThat(tile.card().verdict()).isEqualTo(Card.Verdict.NO_LIMITS);
        assertThat(tile.trend().calibrationChanges()).containsExactly(NOW.getEpochSecond() - 1);
        assertThat(tile.trend().series().get(0).shares()).containsExactly(50.0, 50.0, null, 50.0);
    }

    @Test
    void aPasswordGuardsAllButTheProbeAndIsDemandedOffLoopback() throws Exception {
        Dashboard.Address address = new Dashboard.Address(Ports.LOOPBACK, 0, "pa:ss");
        String login = "Basic " + Base64.getEncoder().encodeToString("any:pa:ss".getBytes(StandardCharsets.UTF_8));
        try (Dashboard dashboard = new Dashboard(() -> board, () -> Feed.Link.LIVE, () -> {}, address, "")) {
            for (String path : List.of("", "api/overview", "lots.csv", "assets/app.js")) {
                assertThat(Child.get(dashboard.url() + path).statusCode()).isEqualTo(401);
                assertThat(Child.get(dashboard.url() + path, "Authorization", "Basic YTpi")
                                .statusCode())
                        .isEqualTo(401);
                assertThat(Child.get(dashboard.url() + path, "Authorization", login)
                                .statusCode())
                        .isEqualTo(200);
            }
            assertThat(Child.get(dashboard.url() + "health").body()).isEqualTo("LIVE\n");
        }
        assertThat(Said.by("dashboard", "--host=0.0.0.0").error()).contains("needs a password");
    }

    private static Summary lot(double mean, long good, long foreign, long belt) {
        MaterialSummary clay = new MaterialSummary("clay", 1.0, mean, 0.0, mean, mean, 1.0, 0.0, 55.0, 0.0);
        return new Summary(
                "belt", "A", NOW, NOW, true, 100L, good, foreign, belt, 1.0, 0.0, 1.0, 0.0, List.of(), List.of(clay));
    }

    private static Composition reading(Instant time, String calibration) {
        Composition event = new Composition();
        event.setSensor("belt");
        event.setCaptureTime(time);
        event.setCalibration(calibration);
        event.setStatus("ok");
        event.setMaterials(List.of("clay"));
        event.setShares(List.of(50.0));
        event.setDeviations(List.of(1.0));
        event.setPixels(1);
        event.setLinePixels(1);
        return event;
    }
}
