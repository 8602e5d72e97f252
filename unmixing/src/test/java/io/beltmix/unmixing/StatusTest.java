package io.beltmix.unmixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatusTest {
    private static final Powders POWDERS = Powders.of(3);
    private static final double NOISE = 1e-3;
    private static final Model MODEL = Powders.train(POWDERS.scans(POWDERS.shares(80, 1), NOISE), "bezier");
    private static final Calibration CALIBRATION = MODEL.calibration();
    private static final double[] SHARES = {0.5, 0.3, 0.2};

    private final Random random = new Random(1);

    private double[] scan() {
        return Powders.noisy(POWDERS.mix(SHARES), NOISE, random);
    }

    private double[] rubber() {
        return Powders.noisy(Vectors.of(201, band -> 0.04 + band * 1e-4), NOISE, random);
    }

    @Test
    void goodScansAreOkAndTheirErrorsLieWithinTwoDeviations() {
        Evaluation evaluation = Evaluation.of(CALIBRATION, POWDERS.scans(POWDERS.shares(400, 2), NOISE));
        assertThat(evaluation.count(Status.OK)).isGreaterThanOrEqualTo(380);
        assertThat(evaluation.covered()).isBetween(0.9, 0.995);
    }

    @Test
    void deviationsGrowWithASpectrumsOwnNoise() {
        Evaluation evaluation = Evaluation.of(CALIBRATION, POWDERS.scans(POWDERS.shares(400, 2), 10 * NOISE));
        assertThat(evaluation.covered()).isBetween(0.88, 0.995);
    }

    @Test
    void aTenthOfAnUnknownMineralIsForeign() {
        Reading reading =
                Powders.read(CALIBRATION, Powders.noisy(Powders.of(4).mix(0.45, 0.27, 0.18, 0.1), NOISE, random));
        assertThat(reading.status()).isEqualTo(Status.FOREIGN);
        assertThat(reading.residual()).isGreaterThan(1);
    }

    @Test
    void aCompositionFarFromEverySampleIsExtrapolated() {
        double[][] rich = Matrices.map(POWDERS.shares(40, 3), shares ->
                new double[] {0.7 + 0.3 * shares[0], 0.3 * shares[1], 0.3 * shares[2]});
        Calibration narrow = Powders.train(POWDERS.scans(rich, NOISE), "bezier").calibration();
        assertThat(Powders.read(narrow, POWDERS.mix(0.8, 0.1, 0.1)).status()).isEqualTo(Status.OK);
        assertThat(Powders.read(narrow, POWDERS.mix(0.35, 0.35, 0.3)).status()).isEqualTo(Status.EXTRAPOLATED);
    }

    @Test
    void darknessAndNoiseAreUnusableAndHaveNoShares() {
        for (double[] spectrum : List.of(
                new double[201],
                Vectors.of(201, band -> Double.NaN),
                Powders.noisy(new double[201], 0.01, random),
                Vectors.scaled(scan(), -1))) {
            Reading reading = Powders.read(CALIBRATION, spectrum);
            assertThat(reading.status()).isEqualTo(Status.UNUSABLE);
            assertThat(reading.shares()).containsOnly(0);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 0, 6.5535})
    void aFewDeadOrSaturatedBandsAreMasked(double value) {
        double[] spectrum = scan();
        IntStream.of(17, 90, 91, 160).forEach(band -> spectrum[band] = value);
        Reading reading = Powders.read(CALIBRATION, spectrum);
        assertThat(reading.status()).isEqualTo(Status.OK);
        assertThat(reading.maskedBands()).isEqualTo(4);
        assertThat(reading.shares()).containsExactly(new double[] {50, 30, 20}, within(0.5));
    }

    @Property(seed = "1", tries = 400)
    void aBadRunOfBandsNeverGivesAWrongNumberThatLooksFine(
            @ForAll @IntRange(max = 200) int first,
            @ForAll @IntRange(min = 1, max = 60) int length,
            @ForAll @IntRange(max = 3) int kind) {
        double[] spectrum = Powders.noisy(POWDERS.mix(SHARES), NOISE, new Random(first));
        Arrays.fill(spectrum, first, Math.min(201, first + length), new double[] {Double.NaN, 0, 1, 6.5}[kind]);
        Reading reading = Powders.read(CALIBRATION, spectrum);
        if (reading.status() == Status.OK) {
            assertThat(reading.shares()).containsExactly(new double[] {50, 30, 20}, within(1.0));
        }
    }

    @Test
    void bareBeltStaysOutOfALinesMean() {
        Calibration withBelt =
                CALIBRATION.withBelt(Stream.generate(this::rubber).limit(100).toList());
        Readings line =
                withBelt.newUnmixer().unmix(Spectra.of(Matrices.of(100, pixel -> pixel < 60 ? rubber() : scan())));
        assertThat(line.status(0)).isEqualTo(Status.BELT);
        assertThat(line.mean().status()).isEqualTo(Status.OK);
        assertThat(line.mean().goodPixels()).isBetween(38L, 40L);
        assertThat(line.mean().shares()).containsExactly(new double[] {50, 30, 20}, within(0.2));
        assertThat(withBelt.newUnmixer()
                        .unmix(Spectra.of(Matrices.of(100, pixel -> rubber())))
                        .mean()
                        .status())
                .isEqualTo(Status.BELT);
    }

    @Test
    void aBiasCorrectionIsTakenOffEachShare() {
        double[] spectrum = scan();
        double[] before = Powders.read(CALIBRATION, spectrum).shares();
        assertThat(Powders.read(CALIBRATION.withBias(new double[] {2, -1.5, -0.5}), spectrum)
                        .shares())
                .containsExactly(new double[] {before[0] - 2, before[1] + 1.5, before[2] + 0.5}, within(1e-4));
    }

    @Test
    void aShareAtItsDetectionLimitReadsHigherThanBlanks() {
        double limit = CALIBRATION.detectionLimits()[1] / 100;
        long told = IntStream.range(0, 200)
                .filter(i -> Powders.read(CALIBRATION, Powders.noisy(POWDERS.mix(0.5, 0, 0.5), NOISE, random))
                                .shares()[1]
                        < Powders.read(CALIBRATION, Powders.noisy(POWDERS.mix(0.5, limit, 0.5 - limit), NOISE, random))
                                .shares()[1])
                .count();
        assertThat(limit).isLessThan(0.02);
        assertThat(told).isGreaterThanOrEqualTo(190);
    }

    @Test
    void sharesThatTheSpectraCannotTellAreWarnedOfAndNotOk() {
        Powders powders = Powders.of(2);
        Random random = new Random(1);
        SampleSet shuffled = powders.set(
                powders.shares(30, 1), shares -> Powders.noisy(powders.mix(powders.shares(random)), 1e-3, random));
        Calibration calibration = Powders.train(shuffled, "pls").calibration();
        Reading reading = Powders.read(calibration, powders.mix(0.5, 0.5));
        assertThat(reading.deviations()[0]).isGreaterThan(23);
        assertThat(reading.status()).isEqualTo(Status.EXTRAPOLATED);
        assertThat(calibration.notes())
                .anyMatch(note -> note.startsWith("For m0, the model is no better than the mean"));
    }

    @Test
    void aMeanWithAUselessDeviationIsNotOkThoughMostOfItsPixelsAre() {
        Readings line = new Readings(2, 0, 3);
        float[] deviations = {15, 15, 45};
        for (int pixel = 0; pixel < 3; pixel++) {
            line.setShare(pixel, 0, 50, deviations[pixel]);
            line.setShare(pixel, 1, 50, deviations[pixel]);
            line.setVerdict(pixel, pixel < 2 ? Status.OK : Status.EXTRAPOLATED, 1, 0.5f, 0, 0);
        }
        assertThat(line.mean().deviations()).containsExactly(25, 25);
        assertThat(line.mean().status()).isEqualTo(Status.EXTRAPOLATED);
    }
}
