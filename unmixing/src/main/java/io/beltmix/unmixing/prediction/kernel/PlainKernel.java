package io.beltmix.unmixing.prediction.kernel;

import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;

/** Plain loops, for a Java runtime without the Vector API. */
final class PlainKernel implements Kernel {
    @Override
    public void acrossFeatures(Spectra spectra, int pixel, Panel panel, float[] features, int first) {
        Arrays.fill(features, first, first + Panel.WIDE, 0);
        for (int band = panel.firstBand(); band < panel.endBand(); band++) {
            addScaled(
                    features,
                    first,
                    spectra.value(band, pixel),
                    panel.weights(),
                    (band - panel.firstBand()) * Panel.WIDE,
                    Panel.WIDE);
        }
    }

    @Override
    public void acrossPixels(
            Spectra spectra, int firstPixel, int fromBand, int toBand, Panel panel, float[] sums, int first) {
        for (int band = fromBand; band < toBand; band++) {
            for (int row = 0; row < Panel.NARROW; row++) {
                float weight = panel.weights()[(band - panel.firstBand()) * Panel.NARROW + row];
                addScaled(
                        sums, first + row * TILE, weight, spectra.values(), band * spectra.pixels() + firstPixel, TILE);
            }
        }
    }

    @Override
    public void combine(float[] weights, int rows, float[] table, float[] sum) {
        Arrays.fill(sum, 0);
        for (int block = 0; block < sum.length; block += PackedMatrix.BLOCK) {
            for (int row = 0; row < rows; row++) {
                addScaled(sum, block, weights[row], table, block * rows + row * PackedMatrix.BLOCK, PackedMatrix.BLOCK);
            }
        }
    }

    private static void addScaled(float[] sums, int firstSum, float factor, float[] terms, int firstTerm, int count) {
        for (int i = 0; i < count; i++) {
            sums[firstSum + i] += factor * terms[firstTerm + i];
        }
    }

    @Override
    public String toString() {
        return "plain kernel";
    }
}
