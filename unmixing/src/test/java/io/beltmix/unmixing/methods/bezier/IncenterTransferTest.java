package io.beltmix.unmixing.methods.bezier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class IncenterTransferTest {
    @Test
    void theIncenterOfAThreeFourFiveTriangleIsOneFromEachLeg() {
        double[][] corners = {{0, 0, 7}, {4, 0, 7}, {0, 3, 7}};
        assertThat(Matrices.combine(IncenterTransfer.incenterShares(corners), corners))
                .containsExactly(new double[] {1, 1, 7}, within(1e-12));
    }

    @Property(seed = "1", tries = 50)
    void undoesAGainAndAnOffsetOnLinearMixtures(@ForAll @IntRange(min = 2, max = 8) int materials, @ForAll long seed) {
        Random random = new Random(seed);
        double[][] lab = Matrices.of(materials, material -> random.doubles(30).toArray());
        double[] offset = random.doubles(30, 0, 0.1).toArray();
        double[][] sensor = Matrices.map(lab, pure -> Vectors.plus(Vectors.scaled(pure, 0.7), offset));
        double[] shares = Vectors.fractions(random.doubles(materials).toArray());

        IncenterTransfer transfer = IncenterTransfer.between(sensor, lab);
        double[] moved = Vectors.plus(
                transfer.map().apply(Matrices.combine(shares, sensor)),
                transfer.map().offsets());
        assertThat(Matrices.combine(moved, transfer.labAxes()))
                .containsExactly(Matrices.combine(shares, lab), within(1e-8));
    }
}
