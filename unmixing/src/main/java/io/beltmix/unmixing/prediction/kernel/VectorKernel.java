package io.beltmix.unmixing.prediction.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. A loop keeps several sums going, so that no addition waits for the one before, and
 * stands in a method of its own, which the compiler can take whole. It uses one species alone, since Java 17 makes
 * an object of each vector once it has seen two.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > Panel.WIDE
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public void acrossFeatures(LaneBlock in, int lane, Panel panel, float[] sums) {
        int value = panel.firstBand() * in.stride() + lane;
        if (sums.length == LANES) {
            oneVector(in.values(), value, in.stride(), panel.weights(), sums);
        } else if (sums.length == 2 * LANES) {
            twoVectors(in.values(), value, in.stride(), panel.weights(), sums);
        } else {
            for (int sum = 0; sum < sums.length; sum += 4 * LANES) {
                fourVectors(in.values(), value, in.stride(), panel.weights(), sums, sum);
            }
        }
    }

    private static void oneVector(float[] values, int value, int stride, float[] weights, float[] sums) {
        FloatVector a = FloatVector.zero(SPECIES);
        for (int band = 0; band < weights.length / LANES; band++) {
            a = a.add(FloatVector.fromArray(SPECIES, weights, band * LANES)
                    .mul(FloatVector.broadcast(SPECIES, values[value + band * stride])));
        }
        a.intoArray(sums, 0);
    }

    private static void twoVectors(float[] values, int value, int stride, float[] weights, float[] sums) {
        FloatVector a = FloatVector.zero(SPECIES);
        FloatVector b = FloatVector.zero(SPECIES);
        for (int band = 0; band < weights.length / (2 * LANES); band++) {
            FloatVector v = FloatVector.broadcast(SPECIES, values[value + band * stride]);
            a = a.add(v.mul(FloatVector.fromArray(SPECIES, weights, band * 2 * LANES)));
            b = b.add(v.mul(FloatVector.fromArray(SPECIES, weights, band * 2 * LANES + LANES)));
        }
        a.intoArray(sums, 0);
        b.intoArray(sums, LANES);
    }

    private static void fourVectors(float[] values, int value, int stride, float[] weights, float[] sums, int sum) {
        FloatVector a = FloatVector.zero(SPECIES);
        FloatVector b = FloatVector.zero(SPECIES);
        FloatVector c = FloatVector.zero(SPECIES);
        FloatVector d = FloatVector.zero(SPECIES);
        int bands = weights.length / sums.length;
        for (int band = 0; band < bands; band++) {
            FloatVector v = FloatVector.broadcast(SPECIES, values[value + band * stride]);
            int at = sum + band * sums.length;
            a = a.add(v.mul(FloatVector.fromArray(SPECIES, weights, at)));
            b = b.add(v.mul(FloatVector.fromArray(SPECIES, weights, at + LANES)));
            c = c.add(v.mul(FloatVector.fromArray(SPECIES, weights, at + 2 * LANES)));
            d = d.add(v.mul(FloatVector.fromArray(SPECIES, weights, at + 3 * LANES)));
        }
        a.intoArray(sums, sum);
        b.intoArray(sums, sum + LANES);
        c.intoArray(sums, sum + 2 * LANES);
        d.intoArray(sums, sum + 3 * LANES);
    }

    @Override
    public void acrossPixels(
            LaneBlock in, int count, int fromBand, int toBand, Panel panel, LaneBlock sums, int first) {
        int weight = (fromBand - panel.firstBand()) * Panel.NARROW;
        for (int lane = 0; lane < count; lane += 2 * LANES) {
            fourFeatures(
                    in.values(),
                    fromBand * in.stride() + lane,
                    in.stride(),
                    toBand - fromBand,
                    panel.weights(),
                    weight,
                    sums,
                    first + lane);
        }
    }

    private static void fourFeatures(
            float[] values, int value, int stride, int bands, float[] weights, int weight, LaneBlock block, int sum) {
        float[] sums = block.values();
        int next = block.stride();
        FloatVector a0 = FloatVector.fromArray(SPECIES, sums, sum);
        FloatVector a1 = FloatVector.fromArray(SPECIES, sums, sum + LANES);
        FloatVector b0 = FloatVector.fromArray(SPECIES, sums, sum + next);
        FloatVector b1 = FloatVector.fromArray(SPECIES, sums, sum + next + LANES);
        FloatVector c0 = FloatVector.fromArray(SPECIES, sums, sum + 2 * next);
        FloatVector c1 = FloatVector.fromArray(SPECIES, sums, sum + 2 * next + LANES);
        FloatVector d0 = FloatVector.fromArray(SPECIES, sums, sum + 3 * next);
        FloatVector d1 = FloatVector.fromArray(SPECIES, sums, sum + 3 * next + LANES);
        for (int band = 0; band < bands; band++) {
            FloatVector left = FloatVector.fromArray(SPECIES, values, value + band * stride);
            FloatVector right = FloatVector.fromArray(SPECIES, values, value + band * stride + LANES);
            int at = weight + band * Panel.NARROW;
            FloatVector w = FloatVector.broadcast(SPECIES, weights[at]);
            a0 = a0.add(left.mul(w));
            a1 = a1.add(right.mul(w));
            w = FloatVector.broadcast(SPECIES, weights[at + 1]);
            b0 = b0.add(left.mul(w));
            b1 = b1.add(right.mul(w));
            w = FloatVector.broadcast(SPECIES, weights[at + 2]);
            c0 = c0.add(left.mul(w));
            c1 = c1.add(right.mul(w));
            w = FloatVector.broadcast(SPECIES, weights[at + 3]);
            d0 = d0.add(left.mul(w));
            d1 = d1.add(right.mul(w));
        }
        a0.intoArray(sums, sum);
        a1.intoArray(sums, sum + LANES);
        b0.intoArray(sums, sum + next);
        b1.intoArray(sums, sum + next + LANES);
        c0.intoArray(sums, sum + 2 * next);
        c1.intoArray(sums, sum + 2 * next + LANES);
        d0.intoArray(sums, sum + 3 * next);
        d1.intoArray(sums, sum + 3 * next + LANES);
    }

    @Override
    public void multiply(float[] values, int stride, int[] plan, int count) {
        for (int i = 0; i < plan.length; i += 3) {
            multiplyRows(values, plan[i] * stride, plan[i + 1] * stride, plan[i + 2] * stride, count);
        }
    }

    private static void multiplyRows(float[] values, int product, int left, int right, int count) {
        for (int lane = 0; lane < count; lane += LANES) {
            FloatVector.fromArray(SPECIES, values, left + lane)
                    .mul(FloatVector.fromArray(SPECIES, values, right + lane))
                    .intoArray(values, product + lane);
        }
    }

    @Override
    public void highest(float[] values, int rows, int stride, int count) {
        for (int lane = 0; lane < count; lane += LANES) {
            highestOf(values, lane, rows, stride);
        }
    }

    private static void highestOf(float[] values, int lane, int rows, int stride) {
        FloatVector highest = FloatVector.fromArray(SPECIES, values, lane);
        for (int row = 1; row < rows; row++) {
            FloatVector value = FloatVector.fromArray(SPECIES, values, row * stride + lane);
            highest = highest.blend(value, value.compare(VectorOperators.GT, highest));
        }
        highest.intoArray(values, rows * stride + lane);
    }

    @Override
    public String toString() {
        return "vector kernel, " + SPECIES.vectorBitSize() + " bits";
    }
}
