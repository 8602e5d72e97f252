package io.beltmix.unmixing.prediction.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.parameters.SinglePrecision;

/**
 * One preprocessing of absorbance, such as a derivative, together with its principal axes, as one matrix.
 *
 * @param scaled whether the scores are brought to length 1, which is the standard normal variate of the spectrum
 * @param landmarks the scores of the training samples that the kernels are centred on
 */
public record View(double[][] matrix, boolean scaled, boolean seesBrightness, double[][] landmarks) {
    public double[] scores(double[] absorbance) {
        double[] scores = Matrices.apply(matrix, absorbance);
        return scaled ? Vectors.unit(scores) : scores;
    }

    public View withLandmarks(double[][] others) {
        return new View(matrix, scaled, seesBrightness, others);
    }

    Parameters toParameters() {
        return Parameters.group(
                "view",
                SinglePrecision.of("matrix", matrix),
                Parameters.of("scaled", scaled ? 1 : 0),
                Parameters.of("seesBrightness", seesBrightness ? 1 : 0),
                SinglePrecision.of("landmarks", landmarks));
    }

    static View from(Parameters stored) {
        return new View(
                SinglePrecision.matrix(stored, "matrix"),
                stored.number("scaled") > 0,
                stored.number("seesBrightness") > 0,
                SinglePrecision.matrix(stored, "landmarks"));
    }
}
