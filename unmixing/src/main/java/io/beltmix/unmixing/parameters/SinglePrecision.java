package io.beltmix.unmixing.parameters;

/** Stores a matrix of finite values in half the space: its size, and then two floats in the bits of each number. */
public final class SinglePrecision {
    private SinglePrecision() {}

    public static Parameters of(String name, double[][] rows) {
        double[] values = Parameters.of(name, rows).numbers();
        double[] packed = new double[2 + (values.length + 1) / 2];
        packed[0] = rows.length;
        packed[1] = rows.length == 0 ? 0 : rows[0].length;
        for (int i = 0; i < values.length; i += 2) {
            long high = Float.floatToIntBits((float) values[i]);
            int low = i + 1 < values.length ? Float.floatToIntBits((float) values[i + 1]) : 0;
            packed[2 + i / 2] = Double.longBitsToDouble(high << Integer.SIZE | Integer.toUnsignedLong(low));
        }
        return Parameters.of(name, packed);
    }

    public static double[][] matrix(Parameters stored, String part) {
        double[] packed = stored.vector(part);
        int width = (int) packed[1];
        if (!(packed[0] * Math.max(1, width) <= 2.0 * packed.length)) {
            throw new IllegalArgumentException("The part " + part + " is shorter than it says.");
        }
        double[][] rows = new double[(int) packed[0]][width];
        for (int i = 0; i < rows.length * width; i++) {
            long bits = Double.doubleToRawLongBits(packed[2 + i / 2]);
            rows[i / width][i % width] = Float.intBitsToFloat((int) (i % 2 == 0 ? bits >> Integer.SIZE : bits));
        }
        return rows;
    }
}
