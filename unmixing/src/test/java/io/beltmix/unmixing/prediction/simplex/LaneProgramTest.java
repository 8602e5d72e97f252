package io.beltmix.unmixing.prediction.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.kernel.Lanes;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LaneProgramTest {
    /** Some Jacobians have two equal columns, and most minima lie outside the simplex. */
    @Property(seed = "1", tries = 200)
    void eachLaneIsAsLowAsTheActiveSetMethodGetsAndIsTheSameAlone(
            @ForAll @IntRange(min = 2, max = 8) int size,
            @ForAll @IntRange(min = 1, max = 40) int lanes,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[][][] curvatures = new double[lanes][][];
        double[][] descents = new double[lanes][];
        double[][] starts = Matrices.of(
                lanes, lane -> Vectors.fractions(random.doubles(size).toArray()));
        for (int lane = 0; lane < lanes; lane++) {
            double[][] columns = Matrices.of(size, column -> Vectors.of(size + 1, row -> 3 + random.nextGaussian()));
            columns[1] = random.nextInt(5) == 0 ? columns[0] : columns[1];
            curvatures[lane] = Matrices.dots(columns, columns);
            descents[lane] = Matrices.apply(columns, Vectors.of(size + 1, row -> random.nextGaussian()));
        }

        double[][] found = solve(curvatures, descents, starts);

        for (int lane = 0; lane < lanes; lane++) {
            SimplexProgram program = new SimplexProgram(size);
            System.arraycopy(
                    Stream.of(curvatures[lane]).flatMapToDouble(Arrays::stream).toArray(),
                    0,
                    program.curvature(),
                    0,
                    size * size);
            System.arraycopy(descents[lane], 0, program.descent(), 0, size);
            double[] best = starts[lane].clone();
            program.solve(best);
            assertThat(Vectors.sum(found[lane])).isCloseTo(1, within(1e-9));
            assertThat(Arrays.stream(found[lane])).allMatch(share -> share >= 0);
            assertThat(cost(curvatures[lane], descents[lane], Vectors.minus(found[lane], starts[lane])))
                    .isCloseTo(cost(curvatures[lane], descents[lane], Vectors.minus(best, starts[lane])), within(1e-8));
            assertThat(solve(new double[][][] {curvatures[lane]}, new double[][] {descents[lane]}, new double[][] {
                        starts[lane]
                    })[0])
                    .isEqualTo(found[lane]);
        }
    }

    /** Independent unknowns with variances v, held to a sum, keep v - v * v / sum(v). */
    @Test
    void theVariancesAreThoseOfSharesThatAddUp() {
        LaneProgram program = new LaneProgram(3, 1);
        double[] alone = {1, 2, 5};
        for (int share = 0; share < 3; share++) {
            program.curvature()[share][share][0] = 1 / alone[share];
        }
        double[][] variances = new double[3][1];

        program.solve(new double[][] {{0.2}, {0.3}, {0.5}}, new double[3][1], 1);
        program.variances(variances, 1);

        assertThat(Matrices.column(variances, 0)).containsExactly(new double[] {0.875, 1.5, 1.875}, within(1e-9));
    }

    private static double[][] solve(double[][][] curvatures, double[][] descents, double[][] starts) {
        int size = starts[0].length;
        LaneProgram program = new LaneProgram(size, starts.length);
        for (int lane = 0; lane < starts.length; lane++) {
            Lanes.set(program.descent(), lane, descents[lane]);
            for (int row = 0; row < size; row++) {
                Lanes.set(program.curvature()[row], lane, curvatures[lane][row]);
            }
        }
        double[][] found = new double[size][starts.length];
        program.solve(Matrices.transpose(starts), found, starts.length);
        return Matrices.transpose(found);
    }

    private static double cost(double[][] curvature, double[] descent, double[] step) {
        return Vectors.dot(step, Matrices.apply(curvature, step)) / 2 - Vectors.dot(descent, step);
    }
}
