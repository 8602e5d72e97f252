package io.beltmix.unmixing.prediction.kernel;

/** A dense matrix, packed so that a weighted sum of its rows is quick. */
public final class PackedMatrix {
    /** The columns are stored in blocks of this many, four of the widest vectors, one block after another. */
    static final int BLOCK = 64;

    private final Kernel kernel;
    private final int rows;
    private final int width;
    private final float[] values;

    public PackedMatrix(double[][] matrix) {
        this(matrix, Kernels.FASTEST);
    }

    PackedMatrix(double[][] matrix, Kernel kernel) {
        this.kernel = kernel;
        rows = matrix.length;
        width = (matrix[0].length + BLOCK - 1) / BLOCK * BLOCK;
        values = new float[rows * width];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < matrix[row].length; column++) {
                values[(column / BLOCK * rows + row) * BLOCK + column % BLOCK] = (float) matrix[row][column];
            }
        }
    }

    /** An array long enough for the result of {@link #combine}. */
    public float[] newSum() {
        return new float[width];
    }

    /** Sums the rows, each times its weight. */
    public void combine(float[] weights, float[] sum) {
        kernel.combine(weights, rows, values, sum);
    }
}
