package io.beltmix.unmixing.kernel;

import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;

/** Plain loops, for a Java runtime without the Vector API. */
final class PlainKernel implements Kernel {
    @Override
    public void accumulate(
            Spectra spectra, int fromBand, int toBand, Panel panel, float[] features, int first, int stride) {
        float[] weights = panel.weights();
        for (int pixel = 0; pixel < spectra.pixels(); pixel++) {
            for (int band = fromBand; band < toBand; band++) {
                float value = spectra.value(band, pixel);
                int row = (band - panel.firstBand()) * Panel.WIDTH;
                for (int lane = 0; lane < Panel.WIDTH; lane++) {
                    features[pixel * stride + first + lane] += weights[row + lane] * value;
                }
            }
        }
    }

    @Override
    public void combine(float[] weights, int rows, float[] table, float[] sum) {
        Arrays.fill(sum, 0);
        for (int block = 0; block < sum.length; block += Table.BLOCK) {
            for (int row = 0; row < rows; row++) {
                for (int column = 0; column < Table.BLOCK; column++) {
                    sum[block + column] += table[block * rows + row * Table.BLOCK + column] * weights[row];
                }
            }
        }
    }

    @Override
    public String toString() {
        return "plain kernel";
    }
}
