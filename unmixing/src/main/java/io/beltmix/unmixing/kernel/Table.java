package io.beltmix.unmixing.kernel;

/** A dense matrix, packed so that a weighted sum of its rows is quick. */
public final class Table {
    /** Rows are padded to a multiple of this: four of the widest vectors. */
    static final int BLOCK = 64;

    private final Kernel kernel;
    private final int rows;
    private final int width;
    private final float[] values;

    public Table(double[][] matrix) {
        this(matrix, Kernels.FASTEST);
    }

    Table(double[][] matrix, Kernel kernel) {
        this.kernel = kernel;
        rows = matrix.length;
        width = (matrix[0].length + BLOCK - 1) / BLOCK * BLOCK;
        values = new float[rows * width];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < matrix[row].length; column++) {
                values[row * width + column] = (float) matrix[row][column];
            }
        }
    }

    /** An array long enough for the result of {@link #combine}. */
    public float[] newSum() {
        return new float[width];
    }

    /** Sums the rows, each times its weight. The weights start at {@code firstWeight}. */
    public void combine(float[] weights, int firstWeight, float[] sum) {
        kernel.combine(weights, firstWeight, rows, values, sum);
    }
}
