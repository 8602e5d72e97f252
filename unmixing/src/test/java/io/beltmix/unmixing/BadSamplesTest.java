package io.beltmix.unmixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.SampleSet;
import org.junit.jupiter.api.Test;

class BadSamplesTest {
    private static final Powders THREE = Powders.of(3);
    private static final TrainingOptions DEFAULTS = TrainingOptions.defaults();

    private static void refuses(SampleSet samples, TrainingOptions options, String... words) {
        assertThatThrownBy(() -> Powders.train(samples, options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void twoIdenticalPureMaterials() {
        double[][] pure = THREE.pure();
        Powders twins = new Powders(THREE.bands(), new double[][] {pure[0], pure[1], pure[0]});
        refuses(twins.scans(twins.lattice(1), 0), DEFAULTS, "m0 and m2", "identical");
        refuses(twins.scans(twins.lattice(4), 0), DEFAULTS.withMethod("linear"), "m0 and m2", "identical");
    }

    @Test
    void aMaterialThatNeverVaries() {
        double[][] design = Matrices.of(9, i -> new double[] {0.1 * i, 0.2, 0.8 - 0.1 * i + 1e-12});
        refuses(THREE.scans(design, 0), DEFAULTS, "20.00% of m1");
    }

    @Test
    void materialsThatAlwaysComeTogether() {
        double[][] design = Matrices.of(9, i -> new double[] {0.05 * i, 0.05 * i, 1 - 0.1 * i});
        refuses(THREE.scans(design, 0), DEFAULTS, "do not vary independently");
    }

    @Test
    void tooFewMixtures() {
        refuses(THREE.scans(THREE.shares(4, 1), 0), DEFAULTS, "at least 5 different compositions");
    }

    @Test
    void aScanWithNoSignal() {
        double[][] design = THREE.lattice(3);
        refuses(
                THREE.set(design, shares -> shares == design[4] ? new double[201] : THREE.mix(shares)),
                DEFAULTS,
                "Sample s4",
                "no signal");
    }

    @Test
    void aRangeOutsideTheBands() {
        refuses(THREE.scans(THREE.lattice(3), 0), DEFAULTS.withRangeNm(3000, 4000), "0 usable bands", "400 to 2400 nm");
    }

    @Test
    void aMethodThatDoesNotApply() {
        refuses(THREE.scans(THREE.lattice(3), 0), DEFAULTS.withMethod("hgu"), "hgu", "two materials");
        refuses(THREE.scans(THREE.shares(20, 1), 0), DEFAULTS.withMethod("hapke"), "hapke", "pure");
    }

    @Test
    void anOrderPastTheCapOnControlPoints() {
        Powders eight = Powders.of(8);
        refuses(eight.scans(eight.lattice(1), 0), DEFAULTS.withOrder(7), "3,432 control points", "2,002", "order 6");
    }

    @Test
    void aSensorThatDoesNotCoverTheModel() {
        Model model = Powders.train(THREE.scans(THREE.lattice(3), 0), "linear");
        assertThatThrownBy(() -> model.calibrate(Bands.evenly(2500, 3000, 50)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("2500", "2400");
        assertThat(model.calibrate(Bands.evenly(1000, 1700, 80)).notes()).anyMatch(note -> note.contains("cover"));
    }
}
