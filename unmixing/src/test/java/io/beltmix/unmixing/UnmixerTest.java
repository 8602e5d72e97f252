package io.beltmix.unmixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.spectrum.Spectra;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnmixerTest {
    private static final Powders POWDERS = Powders.of(3);
    private static final SampleSet SAMPLES = POWDERS.scans(POWDERS.lattice(6), 5e-4);
    private static final Calibration DEFAULT = Powders.train(SAMPLES, "bezier").calibration();

    @Property(seed = "1", tries = 300)
    void sharesAreNeverNegativeAndAddUpToAHundred(@ForAll long seed) {
        Random random = new Random(seed);
        double[] spectrum = Powders.noisy(POWDERS.mix(POWDERS.shares(random)), random.nextDouble(0.05), random);
        double tilt = random.nextDouble(-0.5, 0.5);
        Arrays.setAll(spectrum, band -> spectrum[band] * (1 + tilt * Math.sin(band * tilt)));
        Reading reading = Powders.read(DEFAULT, spectrum);
        assertThat(Arrays.stream(reading.shares())).allMatch(share -> share >= 0);
        assertThat(Arrays.stream(reading.shares()).sum())
                .isCloseTo(reading.status().hasShares() ? 100 : 0, within(1e-4));
    }

    @Property(seed = "2", tries = 200)
    void brightnessChangesTheScaleAndNotTheShares(
            @ForAll long seed, @ForAll @DoubleRange(min = -3, max = 4) double decades) {
        Random random = new Random(seed);
        double[] spectrum = Powders.noisy(POWDERS.mix(POWDERS.shares(random)), 5e-4, random);
        Reading plain = Powders.read(DEFAULT, spectrum);
        Reading scaled = Powders.read(DEFAULT, Vectors.scaled(spectrum, Math.pow(10, decades)));
        assertThat(scaled.shares()).containsExactly(plain.shares(), within(0.005));
        assertThat(scaled.status()).isEqualTo(plain.status());
        assertThat(scaled.scale()).isCloseTo(plain.scale() * Math.pow(10, decades), withinPercentage(0.1));
    }

    @Property(seed = "3", tries = 300)
    void noValueOfAnySpectrumGivesANaN(@ForAll long seed) {
        Random random = new Random(seed);
        double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, -1, 3e38, 1e-42, 65535};
        double[] spectrum = POWDERS.mix(POWDERS.shares(random));
        int kinds = 1 + random.nextInt(odd.length);
        int first = random.nextInt(odd.length);
        random.ints(1 << random.nextInt(11), 0, spectrum.length)
                .forEach(band -> spectrum[band] = odd[(first + band % kinds) % odd.length]);
        for (float value : DEFAULT.newUnmixer().unmix(Spectra.of(spectrum)).table()) {
            assertThat(value).isFinite();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bezier", "bezier-paper", "linear", "hapke", "krr", "pls"})
    void reorderingTheMaterialsOnlyReordersTheResult(String method) {
        int[] order = {2, 0, 1};
        SampleSet reordered = new SampleSet(
                List.of("m2", "m0", "m1"),
                SAMPLES.bands(),
                SAMPLES.samples().stream()
                        .map(sample ->
                                new Sample(sample.name(), Vectors.pick(sample.shares(), order), sample.reflectance()))
                        .toList());
        Calibration first = Powders.train(SAMPLES, method).calibration();
        Calibration second = Powders.train(reordered, method).calibration();
        for (Sample sample : POWDERS.scans(POWDERS.shares(20, 4), 5e-4).samples()) {
            assertThat(Powders.read(second, sample.reflectance()).shares())
                    .containsExactly(
                            Vectors.pick(
                                    Powders.read(first, sample.reflectance()).shares(), order),
                            within(0.01));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 16, 17, 63, 130, 641})
    void aPixelReadsTheSameInAnyLineAsAlone(int pixels) {
        double[][] line = POWDERS.scans(POWDERS.shares(pixels, pixels), 1e-3).samples().stream()
                .map(Sample::reflectance)
                .toArray(double[][]::new);
        line[pixels / 2][40] = Double.NaN;
        Readings readings = DEFAULT.newUnmixer().unmix(Spectra.of(line));
        Unmixer alone = DEFAULT.newUnmixer();
        for (int pixel = 0; pixel < pixels; pixel++) {
            assertThat(readings.reading(pixel))
                    .usingRecursiveComparison()
                    .isEqualTo(alone.unmix(Spectra.of(line[pixel])).reading(0));
        }
    }

    /** Absent materials, foreign shapes and dark pixels each take another way through a tile. */
    @ParameterizedTest
    @ValueSource(strings = {"bezier", "bezier-paper", "bezier-sphere", "krr"})
    void anOddPixelReadsTheSameInALineAsAlone(String method) {
        Random random = new Random(6);
        double[][] line = Matrices.of(300, pixel -> {
            double[] shares = POWDERS.shares(random);
            shares[random.nextInt(3)] *= random.nextInt(2);
            double[] spectrum = Powders.noisy(POWDERS.mix(Vectors.fractions(shares)), random.nextDouble(0.01), random);
            double wave = random.nextInt(4) == 0 ? random.nextDouble(0.8) : 0;
            double light = random.nextInt(10) == 0 ? 0 : 1;
            return Vectors.of(
                    spectrum.length, band -> light * spectrum[band] * (1 + wave * Math.sin(band * wave / 10)));
        });
        Calibration calibration = Powders.train(SAMPLES, method).calibration();

        Readings readings = calibration.newUnmixer().unmix(Spectra.of(line));

        Unmixer alone = calibration.newUnmixer();
        for (int pixel = 0; pixel < line.length; pixel++) {
            assertThat(Vectors.of(readings.table().length / line.length, column(readings, pixel)))
                    .isEqualTo(Vectors.of(
                            readings.table().length / line.length, column(alone.unmix(Spectra.of(line[pixel])), 0)));
        }
        assertThat(IntStream.range(0, line.length).mapToObj(readings::status))
                .contains(Status.OK, Status.FOREIGN, Status.UNUSABLE);
    }

    private static IntToDoubleFunction column(Readings readings, int pixel) {
        return column -> readings.table()[column * readings.pixels() + pixel];
    }

    @Test
    void allocatesNothingForEachSpectrumOnceCompiled() {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Spectra line = Spectra.of(Matrices.map(POWDERS.shares(500, 5), POWDERS::mix));
        Unmixer unmixer = DEFAULT.newUnmixer();
        long bytes = Long.MAX_VALUE;
        // Vectors are objects until the compiler has got to their loop.
        for (int round = 0; round < 20_000 && bytes >= line.pixels(); round++) {
            long before = thread.getCurrentThreadAllocatedBytes();
            unmixer.unmix(line);
            bytes = thread.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(bytes).isLessThan(line.pixels());
    }

    @ParameterizedTest
    @ValueSource(strings = {"bezier", "linear", "hapke"})
    void aBandThatTheModelLeavesOutMayHoldAnything(String method) {
        for (int dead : new int[] {8, 16, 66, 100}) {
            UnaryOperator<double[]> broken =
                    spectrum -> Vectors.of(201, band -> band == dead ? Double.NaN : spectrum[band]);
            Calibration calibration = Powders.train(
                            POWDERS.set(POWDERS.lattice(3), shares -> broken.apply(POWDERS.mix(shares))), method)
                    .calibrate(Powders.BANDS);
            double[] spectrum = POWDERS.mix(0.2, 0.3, 0.5);
            Readings line =
                    calibration.newUnmixer().unmix(Spectra.of(Matrices.of(40, pixel -> broken.apply(spectrum))));
            assertThat(line.reading(0)).usingRecursiveComparison().isEqualTo(Powders.read(calibration, spectrum));
        }
    }

    @Test
    void refusesASpectrumOfTheWrongLength() {
        assertThatThrownBy(() -> Powders.read(DEFAULT, new double[200]))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("200 bands", "201 bands from 400 to 2400 nm");
    }
}
