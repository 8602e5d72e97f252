package io.beltmix.unmixing;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TransferTest {
    private static final Powders LAB = Powders.of(3);
    private static final Powders SENSOR = Powders.of(3, Bands.evenly(905, 2350, 140), 1);
    private static final Model MODEL = Powders.train(LAB.scans(LAB.lattice(7), 3e-4), "bezier");
    private static final SampleSet TEST = onSensor(SENSOR.shares(200, 1));

    private static SampleSet onSensor(double[][] design) {
        Random random = new Random(design.length);
        return SENSOR.set(design, shares -> Powders.noisy(SENSOR.throughOptics(SENSOR.mix(shares)), 5e-4, random));
    }

    @Test
    void pureStandardsRemoveMostOfAnotherSensorsError() {
        double untransferred = Powders.error(MODEL.calibrate(SENSOR.bands()), TEST);
        Evaluation evaluation = Evaluation.of(MODEL.calibrate(onSensor(SENSOR.lattice(1))), TEST);
        assertThat(evaluation.accuracy().ae()).isLessThan(1).isLessThan(untransferred / 4);
        assertThat(evaluation.covered()).isGreaterThan(0.9);
        assertThat(evaluation.count(Status.OK)).isGreaterThanOrEqualTo(190);
    }

    @Test
    void twoMaterialsLoseNothingWhereTheSensorDiffersByAGainAlone() {
        Powders pair = Powders.of(2);
        Function<double[], double[]> sensor =
                shares -> Vectors.times(pair.mix(shares), Vectors.of(201, band -> 0.2 + band / 200.0));
        Model model = Powders.train(pair.scans(pair.lattice(10), 2e-4), "bezier");
        assertThat(Powders.error(
                        model.calibrate(pair.set(pair.lattice(1), sensor)), pair.set(pair.shares(40, 1), sensor)))
                .isLessThan(0.3);
    }

    @Test
    void mixturesServeAsStandards() {
        assertThat(Powders.error(MODEL.calibrate(onSensor(SENSOR.shares(6, 2))), TEST))
                .isLessThan(1);
    }

    @Test
    void theExpectedErrorIncludesTheTransfers() {
        double[] moved = MODEL.calibrate(onSensor(SENSOR.lattice(1))).expectedErrors();
        for (int material = 0; material < 3; material++) {
            assertThat(moved[material]).isGreaterThan(MODEL.calibration().expectedErrors()[material]);
        }
    }

    @Test
    void aMislabelledStandardIsNamed() {
        List<Sample> standards = new ArrayList<>(onSensor(SENSOR.lattice(2)).samples());
        assertThat(MODEL.calibrate(new SampleSet(SENSOR.names(), SENSOR.bands(), standards))
                        .notes())
                .noneMatch(note -> note.contains("disagree"));
        standards.add(
                new Sample("wrong-jar", new double[] {0.2, 0.2, 0.6}, SENSOR.throughOptics(SENSOR.mix(0.6, 0.3, 0.1))));
        assertThat(MODEL.calibrate(new SampleSet(SENSOR.names(), SENSOR.bands(), standards))
                        .notes())
                .filteredOn(note -> note.contains("disagree"))
                .isNotEmpty()
                .allMatch(note -> note.contains("wrong-jar"));
    }

    @Test
    void swappedPureStandardsDoNotPassInSilence() {
        double[][] pure = SENSOR.lattice(1);
        SampleSet swapped =
                SENSOR.set(pure, shares -> SENSOR.throughOptics(SENSOR.mix(shares[1], shares[0], shares[2])));
        assertThat(MODEL.calibrate(swapped).notes()).anyMatch(note -> note.contains("s1") || note.contains("s2"));
    }

    @Test
    void materialsThatLookAlikeOnASensorsBandsAreNamedAndTheirDeviationsShowIt() {
        double[][] pure = LAB.pure();
        double[] twin =
                Vectors.of(201, band -> pure[0][band] * (band < 60 ? 1 - 0.5 * Math.sin(Math.PI * band / 60) : 1));
        Powders lab = new Powders(LAB.bands(), new double[][] {pure[0], twin, pure[2]});
        Model model = Powders.train(lab.scans(lab.lattice(6), 3e-4), "bezier");
        Powders infrared = new Powders(
                Bands.evenly(1100, 2400, 131),
                Matrices.map(lab.pure(), spectrum -> Arrays.copyOfRange(spectrum, 70, 201)));
        Calibration calibration = model.calibrate(infrared.scans(infrared.lattice(1), 3e-4));

        assertThat(calibration.notes()).anyMatch(note -> note.contains("m0 and m1 cannot be told apart"));
        double[] deviations =
                Powders.read(calibration, infrared.mix(0.3, 0.3, 0.4)).deviations();
        assertThat(deviations[0]).isGreaterThan(10);
        assertThat(deviations[1]).isGreaterThan(10);
    }

    @Test
    void standardsMayListTheMaterialsInAnotherOrderAndCase() {
        SampleSet standards = onSensor(SENSOR.lattice(1));
        SampleSet reordered = new SampleSet(
                List.of("M2", "M0", "M1"),
                SENSOR.bands(),
                standards.samples().stream()
                        .map(sample -> new Sample(
                                sample.name(),
                                Vectors.pick(sample.shares(), new int[] {2, 0, 1}),
                                sample.reflectance()))
                        .toList());
        assertThat(Powders.error(MODEL.calibrate(reordered), TEST))
                .isEqualTo(Powders.error(MODEL.calibrate(standards), TEST));
    }
}
