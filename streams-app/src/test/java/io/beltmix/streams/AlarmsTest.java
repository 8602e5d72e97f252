package io.beltmix.streams;

import static io.beltmix.streams.Bench.BANDS;
import static io.beltmix.streams.Bench.PLAIN;
import static io.beltmix.streams.Bench.TOPICS;
import static io.beltmix.streams.Bench.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.schemas.Alarm;
import io.beltmix.schemas.AlarmClass;
import io.beltmix.schemas.Frame;
import io.beltmix.schemas.Limit;
import io.beltmix.schemas.Specification;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlarmsTest {
    private Bench bench;
    private double now;

    @BeforeEach
    void start(@TempDir Path folder) {
        bench = new Bench(folder);
        bench.activate("belt", PLAIN, Instant.EPOCH);
    }

    @AfterEach
    void stop() {
        bench.close();
    }

    @Test
    void anAlarmWaitsForItsDelayAndClearsOnlyPastTheDeadband() {
        specify(0, new Limit("clay", 40.0, 60.0, 2.0));

        run(10, () -> 65);
        run(5, () -> 50);
        run(20, () -> 65);
        run(30, () -> 59);
        run(20, () -> 57);
        run(20, () -> 35);

        assertThat(alarms()).containsExactly("+ABOVE_LIMIT 25", "-ABOVE_LIMIT 75", "+BELOW_LIMIT 95");
    }

    @Test
    void noiseAroundALimitRaisesOneAlarm() {
        specify(5, new Limit("clay", 0.0, 60.0, 0.5));
        Random noise = new Random(3);

        run(900, () -> 60 + 0.5 * noise.nextGaussian());

        long crossings = 0;
        boolean above = false;
        for (var event : bench.take(TOPICS.compositions())) {
            crossings += event.getShares().get(0) > 60 && !above ? 1 : 0;
            above = event.getShares().get(0) > 60;
        }
        assertThat(crossings).isGreaterThan(150);
        assertThat(alarms()).singleElement().asString().startsWith("+ABOVE_LIMIT");
    }

    @Test
    void aSensorThatReadsOnceInFiveMinutesStillRaisesAnAlarm() {
        specify(5, new Limit("clay", 0.0, 60.0, 0.5));

        List.of(0, 300, 600).forEach(second -> bench.send(bench.frame("belt", second, 70)));

        assertThat(alarms()).containsExactly("+ABOVE_LIMIT 300");
    }

    @Test
    void newLimitsHoldFromTheirCaptureTimeAndRemovedOnesClearTheirAlarm() {
        now = 20;
        specify(0, new Limit("clay", 0.0, 60.0, 0.5));
        now = 40;
        specify(0);
        now = 0;

        run(60, () -> 70);

        assertThat(alarms()).containsExactly("+ABOVE_LIMIT 30", "-ABOVE_LIMIT 40");
    }

    @Test
    void foreignMaterialIsAProductAlarmEvenInAStreakTooNarrowToFlagTheLine() {
        double[] good = Bench.spectrum(BANDS, 50);
        for (; now < 15; now++) {
            bench.send(bench.frame("belt", now, BANDS, good, good, Bench.foreign(), good, good, good));
        }

        assertThat(bench.take(TOPICS.compositions()))
                .allMatch(event -> event.getStatus().equals("ok"));
        assertThat(bench.take(TOPICS.alarms())).singleElement().satisfies(alarm -> {
            assertThat(alarm.getAlarmClass()).isEqualTo(AlarmClass.PRODUCT);
            assertThat(alarm.getMessage()).startsWith("17 % of the spectra");
        });
    }

    @Test
    void aSilentSensorIsAFailureUntilItSpeaksAgain() {
        run(1, () -> 50);
        bench.pass(60);
        assertThat(alarms()).isEmpty();
        bench.pass(30);
        assertThat(bench.take(TOPICS.alarms())).extracting(Alarm::getAlarmClass).containsExactly(AlarmClass.FAILURE);

        run(1, () -> 50);

        assertThat(alarms()).containsExactly("-SILENT 90");
    }

    @Test
    void aSensorWithNoCalibrationIsReportedAtOnceButUnreadableBytesMakeNoSensor() {
        bench.sendBytes(TOPICS.spectra(), "noise", new byte[3]);
        bench.send(bench.frame("new", 0, 50));
        bench.pass(5);
        bench.activate("new", PLAIN, Instant.EPOCH);

        assertThat(alarms()).containsExactly("+NO_CALIBRATION 0", "-NO_CALIBRATION 5");
    }

    @Test
    void aSensorWhoseFramesAreAllRejectedIsAFailure() {
        run(1, () -> 50);
        for (int second = 0; second < 12; second++) {
            bench.sendBytes(TOPICS.spectra(), "belt", new byte[3]);
            bench.pass(1);
        }

        assertThat(alarms()).containsExactly("+FRAMES_REJECTED 10");
    }

    @Test
    void gapsInTheSequenceRaiseOneAlarmAndARestartRaisesNone() {
        for (long sequence : new long[] {7, 8, 0, 1, 5, 9}) {
            Frame frame = bench.frame("belt", now++, 50);
            frame.setSequence(sequence);
            bench.send(frame);
        }
        run(70, () -> 50);

        assertThat(alarms()).containsExactly("+SEQUENCE_GAP 4", "-SEQUENCE_GAP 65");
    }

    @Test
    void aDimmingLampIsDriftUntilTheCalibrationIsRenewed() {
        specify(0);
        run(40, () -> 50);
        double[] dim = Arrays.stream(Bench.spectrum(BANDS, 50))
                .map(value -> 0.7 * value)
                .toArray();
        bench.activate("belt", PLAIN, at(60));
        for (; now < 120; now++) {
            bench.send(bench.frame("belt", now, BANDS, dim));
        }

        assertThat(alarms()).containsExactly("+DRIFTING 50", "-DRIFTING 60");
    }

    @Test
    void darknessAndALimitOnAMisspeltMaterialAreHealthAlarms() {
        specify(0, new Limit("caly", 0.0, 60.0, 0.5));
        for (; now < 15; now++) {
            bench.send(bench.frame("belt", now, BANDS, new double[BANDS.count()]));
        }

        assertThat(alarms()).containsExactly("+UNKNOWN_MATERIAL 0", "+NO_SIGNAL 10");
    }

    @Test
    void oneBadScanIsEnoughWhereScansAreFurtherApartThanTheSilence() {
        specify(5, new Limit("clay", 0.0, 60.0, 0.5));
        List.of(0, 300, 600, 900).forEach(second -> bench.send(bench.frame("belt", second, second == 300 ? 70 : 50)));

        assertThat(alarms()).containsExactly("+ABOVE_LIMIT 300", "-ABOVE_LIMIT 900");
    }

    @Test
    void aClockThatIsSetBackDoesNotHideBadOre() {
        specify(0, new Limit("clay", 0.0, 60.0, 0.5));
        run(100, () -> 50);
        now -= 50;
        run(20, () -> 70);

        assertThat(alarms()).containsExactly("+ABOVE_LIMIT 62");
    }

    @Test
    void extrapolatedReadingsRaiseAnAlarmButDoNotClearIt() {
        bench.activate("belt", Bench.train(60, 90).calibration(), Instant.EPOCH);
        specify(0, new Limit("clay", 30.0, 100.0, 0.5));
        run(20, () -> 20);
        run(20, () -> 35);

        assertThat(bench.take(TOPICS.compositions()))
                .allMatch(event -> event.getStatus().equals("extrapolated"));
        assertThat(alarms()).containsExactly("+BELOW_LIMIT 10", "+OUTSIDE_TRAINING 10");
    }

    @Test
    void faultsThatHideTheProductOnlyTogetherAreAnAlarm() {
        for (; now < 30; now++) {
            bench.send(bench.frame("belt", now, 50));
            bench.send(bench.frame("belt", now + 0.1, 50));
            bench.send(bench.frame("belt", now + 0.3, BANDS, new double[BANDS.count()]));
            bench.send(bench.frame("belt", now + 0.5, BANDS, new double[2]));
            bench.send(bench.frame("belt", now + 0.7, BANDS, new double[2]));
        }

        assertThat(alarms())
                .anyMatch(alarm -> alarm.startsWith("+NOT_CHECKED"))
                .noneMatch(alarm -> alarm.startsWith("+NO_SIGNAL"));
    }

    private void specify(double smoothingSeconds, Limit... limits) {
        Specification spec = Specification.newBuilder()
                .setSensor("belt")
                .setValidFrom(at(now))
                .setSmoothingSeconds(smoothingSeconds)
                .setLimits(List.of(limits))
                .build();
        bench.send(TOPICS.specifications(), "belt", spec);
    }

    /** One frame a second. */
    private void run(int seconds, DoubleSupplier clay) {
        for (int frame = 0; frame < seconds; frame++) {
            bench.send(bench.frame("belt", now++, clay.getAsDouble()));
        }
    }

    /** Each as raised or cleared, its kind, and its second. */
    private List<String> alarms() {
        return bench.take(TOPICS.alarms()).stream()
                .map(alarm -> (alarm.getRaised() ? "+" : "-") + alarm.getKind() + " "
                        + Duration.between(Bench.START, alarm.getTime()).toSeconds())
                .toList();
    }
}
