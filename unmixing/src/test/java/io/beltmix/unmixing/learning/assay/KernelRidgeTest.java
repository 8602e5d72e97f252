package io.beltmix.unmixing.learning.assay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.assay.Curve;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelRidgeTest {
    private static final Random RANDOM = new Random(1);
    private static final double[][] POINTS = Matrices.of(40, row -> Vectors.of(2, axis -> RANDOM.nextDouble(-1, 1)));
    private static final double[] TARGETS = Vectors.of(40, row -> Math.sin(3 * POINTS[row][0]) + POINTS[row][1]);
    private static final int[] ALL = IntStream.range(0, 40).toArray();

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 1})
    void heldOutResidualsAreThoseOfFittingWithoutTheGroup(double bend) {
        List<int[]> groups = List.of(new int[] {0}, new int[] {3, 17, 39}, new int[] {20, 21});
        KernelRidge ridge = new KernelRidge(POINTS, Matrices.squaredDistances(POINTS, POINTS), bend, 0.01);
        double[] residuals = ridge.heldOutResiduals(new double[][] {ridge.coefficients(TARGETS)}, groups)[0];
        for (int[] group : groups) {
            int[] others = Arrays.stream(ALL)
                    .filter(row -> Arrays.binarySearch(group, row) < 0)
                    .toArray();
            Curve curve = KernelRidge.fit(POINTS, others, ALL, Vectors.pick(TARGETS, others), bend, 0.01);
            for (int row : group) {
                assertThat(residuals[row]).isCloseTo(TARGETS[row] - curve.at(POINTS[row], POINTS), within(1e-7));
            }
        }
    }

    @Test
    void fewerLandmarksThanRowsStillFollowACurve() {
        int[] landmarks = IntStream.range(0, 25).toArray();
        Curve curve = KernelRidge.fit(POINTS, ALL, landmarks, TARGETS, 0.25, 1e-6);
        assertThat(curve.at(new double[] {0.4, -0.2}, Matrices.pick(POINTS, landmarks)))
                .isCloseTo(Math.sin(1.2) - 0.2, within(0.03));
    }
}
