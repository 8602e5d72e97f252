package io.beltmix.client.picture;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.schemas.Alarm;
import io.beltmix.schemas.AlarmClass;
import io.beltmix.schemas.AlarmKind;
import io.beltmix.schemas.Composition;
import io.beltmix.schemas.MaterialSummary;
import io.beltmix.schemas.Summary;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureTest {
    private static final Instant NOW = Instant.parse("2026-03-01T06:00:00Z");

    private final Picture picture = new Picture(Clock.fixed(NOW, ZoneOffset.UTC));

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
        picture.add(lot(mean, good, foreign, belt));

        assertThat(picture.view(picture.lots().get(0)).verdict()).isEqualTo(verdict);
    }

    @Test
    void aNarrowStreakOfForeignMaterialMarksItsLot() {
        picture.add(lot(50, 100, 0, 0));
        picture.add(new Alarm("belt", AlarmKind.FOREIGN_MATERIAL, AlarmClass.PRODUCT, null, true, NOW, NOW, "A", ""));

        assertThat(picture.view(picture.lots().get(0)).verdict()).isEqualTo(LotView.Verdict.FOREIGN_MATERIAL);
    }

    @Test
    void aBacklogIsStaleAndATrendMarksANewCalibration() {
        picture.add(reading(NOW.minusSeconds(100), "old"));
        picture.add(reading(NOW.minusSeconds(99), "old"));
        assertThat(picture.sensors().get(0).verdict()).isEqualTo(SensorStatus.Verdict.STALE);

        picture.add(reading(NOW.minusSeconds(1), "new"));
        Trend trend = picture.trend("belt", 120);
        assertThat(picture.sensors().get(0).verdict()).isEqualTo(SensorStatus.Verdict.NO_LIMITS);
        assertThat(trend.calibrationChanges()).containsExactly(NOW.getEpochSecond() - 1);
        assertThat(trend.series().get(0).shares()).containsExactly(50.0, 50.0, null, 50.0);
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
