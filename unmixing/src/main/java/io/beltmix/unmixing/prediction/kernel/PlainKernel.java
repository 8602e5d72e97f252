package io.beltmix.unmixing.prediction.kernel;

import java.util.Arrays;

/** Plain loops, for a few lanes, and for a Java runtime without the Vector API. */
final class PlainKernel implements Kernel {
    @Override
    public void acrossFeatures(LaneBlock in, int lane, Panel panel, float[] sums) {
        Arrays.fill(sums, 0);
        for (int band = panel.firstBand(); band < panel.endBand(); band++) {
            addScaled(
                    sums,
                    0,
                    in.get(band, lane),
                    panel.weights(),
                    (band - panel.firstBand()) * sums.length,
                    sums.length);
        }
    }

    @Override
    public void acrossPixels(
            LaneBlock in, int count, int fromBand, int toBand, Panel panel, LaneBlock sums, int first) {
        for (int band = fromBand; band < toBand; band++) {
            for (int row = 0; row < Panel.NARROW; row++) {
                float weight = panel.weights()[(band - panel.firstBand()) * Panel.NARROW + row];
                addScaled(sums.values(), first + row * sums.stride(), weight, in.values(), band * in.stride(), count);
            }
        }
    }

    private static void addScaled(float[] sums, int firstSum, float factor, float[] terms, int firstTerm, int count) {
        for (int i = 0; i < count; i++) {
            sums[firstSum + i] += factor * terms[firstTerm + i];
        }
    }

    @Override
    public void multiply(float[] values, int stride, int[] plan, int count) {
        for (int lane = 0; lane < count; lane++) {
            for (int i = 0; i < plan.length; i += 3) {
                values[plan[i] * stride + lane] =
                        values[plan[i + 1] * stride + lane] * values[plan[i + 2] * stride + lane];
            }
        }
    }

    @Override
    public void highest(float[] values, int rows, int stride, int count) {
        for (int lane = 0; lane < count; lane++) {
            float highest = values[lane];
            for (int row = 1; row < rows; row++) {
                float value = values[row * stride + lane];
                highest = value > highest ? value : highest;
            }
            values[rows * stride + lane] = highest;
        }
    }

    @Override
    public String toString() {
        return "plain kernel";
    }
}
