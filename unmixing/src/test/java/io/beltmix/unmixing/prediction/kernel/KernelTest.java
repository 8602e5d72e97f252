package io.beltmix.unmixing.prediction.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelTest {
    @Test
    void theVectorKernelIsInUse() {
        assertThat(Kernels.describe()).startsWith("vector kernel");
    }

    @Property(seed = "1", tries = 60)
    void bothKernelsGiveTheSameProductAtAwkwardSizes(
            @ForAll @IntRange(min = 1, max = 300) int bands,
            @ForAll @IntRange(min = 1, max = 140) int pixels,
            @ForAll @IntRange(min = 1, max = 40) int rows,
            @ForAll long seed) {
        Random random = new Random(seed);
        AffineMap map = AffineMap.of(Matrices.of(rows, row -> {
            int first = random.nextBoolean() ? 0 : random.nextInt(bands);
            int end = random.nextBoolean() ? bands : random.nextInt(bands + 1);
            return Vectors.of(bands, band -> band >= first && band < end ? random.nextGaussian() : 0);
        }));
        Spectra spectra =
                Spectra.of(Matrices.of(pixels, pixel -> random.doubles(bands).toArray()));
        CompiledMap fast = new CompiledMap(map);
        float[] features = new float[pixels * fast.stride()];
        float[] plain = features.clone();
        fast.apply(spectra, features);
        new CompiledMap(map, new PlainKernel()).apply(spectra, plain);

        assertThat(features).isEqualTo(plain);
        for (int pixel = 0; pixel < pixels; pixel++) {
            int first = pixel * fast.stride();
            assertThat(Vectors.of(rows, row -> features[first + row]))
                    .containsExactly(map.apply(spectra.spectrum(pixel)), within(1e-4));
        }
    }

    @Property(seed = "2", tries = 60)
    void bothKernelsGiveTheSameWeightedSum(
            @ForAll @IntRange(min = 1, max = 250) int rows,
            @ForAll @IntRange(min = 1, max = 200) int columns,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[][] matrix =
                Matrices.of(rows, row -> random.doubles(columns, -1, 1).toArray());
        Spectra weights = Spectra.of(random.doubles(rows).toArray());
        PackedMatrix fast = new PackedMatrix(matrix);
        float[] sum = fast.newSum();
        float[] plain = fast.newSum();
        fast.combine(weights.values(), sum);
        new PackedMatrix(matrix, new PlainKernel()).combine(weights.values(), plain);

        assertThat(sum).isEqualTo(plain);
        assertThat(Vectors.of(columns, column -> sum[column]))
                .containsExactly(Matrices.combine(weights.spectrum(0), matrix), within(1e-4));
    }
}
