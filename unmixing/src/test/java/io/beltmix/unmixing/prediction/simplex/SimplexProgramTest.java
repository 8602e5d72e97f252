package io.beltmix.unmixing.prediction.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SimplexProgramTest {
    /** The conditions of Karush, Kuhn and Tucker prove a convex minimum, however it was found. */
    @Property(seed = "1", tries = 500)
    void findsTheMinimumFromAnyStartEvenWhenSingular(
            @ForAll @IntRange(min = 2, max = 8) int size,
            @ForAll @IntRange(min = 1, max = 12) int rank,
            @ForAll boolean fromCorner,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[][] columns = Matrices.of(size, i -> Vectors.of(rank, j -> random.nextGaussian()));
        double[] target = Vectors.of(rank, j -> random.nextGaussian());
        double[] x = fromCorner ? Vectors.corner(size, random.nextInt(size)) : Vectors.of(size, i -> 1.0 / size);
        SimplexProgram program = new SimplexProgram(size);
        for (int i = 0; i < size; i++) {
            program.descent()[i] = Vectors.dot(columns[i], Vectors.minus(target, Matrices.combine(x, columns)));
            for (int j = 0; j < size; j++) {
                program.curvature()[i * size + j] = Vectors.dot(columns[i], columns[j]);
            }
        }
        program.solve(x);

        double[] pulls = Matrices.apply(columns, Vectors.minus(target, Matrices.combine(x, columns)));
        double strongest = Arrays.stream(pulls).max().orElseThrow();
        assertThat(Vectors.sum(x)).isCloseTo(1, within(1e-9));
        for (int i = 0; i < size; i++) {
            assertThat(x[i]).isNotNegative();
            assertThat(x[i] * (strongest - pulls[i])).isLessThan(1e-6);
        }
    }

    @Test
    void keepsFurtherVariablesInTheirBox() {
        SimplexProgram program = new SimplexProgram(2, new double[] {0, -1}, new double[] {1, 1});
        IntStream.range(0, 4).forEach(i -> program.curvature()[5 * i] = 1);
        System.arraycopy(new double[] {0.3, -0.1, 5, -0.5}, 0, program.descent(), 0, 4);
        double[] x = {0.5, 0.5, 0.5, 0};
        program.solve(x);
        assertThat(x).containsExactly(new double[] {0.7, 0.3, 1, -0.5}, within(1e-12));
    }
}
