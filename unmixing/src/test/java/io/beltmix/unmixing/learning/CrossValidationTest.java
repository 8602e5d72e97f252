package io.beltmix.unmixing.learning;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.spectrum.Bands;
import org.junit.jupiter.api.Test;

class CrossValidationTest {
    @Test
    void aChainOfGroupsAndReplicatesStaysInOneFold() {
        double[] first = {0.1, 0.2, 0.2, 0.3, 0.4, 0.5, 1};
        double[][] shares = Matrices.of(first.length, row -> new double[] {first[row], 1 - first[row]});
        TrainingSet set = new TrainingSet(Bands.ofNm(500, 600), shares, shares, false)
                .withGroups(new int[] {7, 7, 8, 8, TrainingSet.NO_GROUP, TrainingSet.NO_GROUP, 7});

        assertThat(CrossValidation.of(set, 1).folds())
                .containsExactlyInAnyOrder(new int[] {0, 1, 2, 3}, new int[] {4}, new int[] {5});
    }
}
