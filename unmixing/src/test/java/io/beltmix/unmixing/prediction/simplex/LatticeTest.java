package io.beltmix.unmixing.prediction.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LatticeTest {
    @Test
    void keepsTheOrderThatStoredSurfacesRelyOn() {
        Lattice lattice = new Lattice(3, 2);
        assertThat(IntStream.range(0, lattice.size()).mapToObj(lattice::counts))
                .containsExactly(
                        new int[] {0, 0, 2},
                        new int[] {0, 1, 1},
                        new int[] {1, 0, 1},
                        new int[] {0, 2, 0},
                        new int[] {1, 1, 0},
                        new int[] {2, 0, 0});
        assertThat(Lattice.size(5, 7)).isEqualTo(330);
    }

    @Property(seed = "1", tries = 40)
    void bernsteinWeightsReproduceTheComposition(
            @ForAll @IntRange(min = 2, max = 6) int materials,
            @ForAll @IntRange(min = 1, max = 8) int order,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[] shares = Vectors.fractions(Vectors.of(materials, i -> random.nextExponential()));
        Lattice lattice = new Lattice(materials, order);
        assertThat(Matrices.combine(lattice.bernstein(shares), lattice.compositions()))
                .containsExactly(shares, within(1e-12));
        int point = random.nextInt(lattice.size());
        assertThat(lattice.indexOf(lattice.counts(point))).isEqualTo(point);
    }
}
