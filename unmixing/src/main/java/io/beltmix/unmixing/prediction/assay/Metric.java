package io.beltmix.unmixing.prediction.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.parameters.Parameters;
import io.beltmix.unmixing.parameters.SinglePrecision;

/**
 * Takes a view's scores to the coordinates in which samples are compared. The training samples are uncorrelated there,
 * and lie at a root mean square distance of 1 from the origin.
 *
 * @param variances those of the training samples along each axis
 */
public record Metric(double[] centre, double[][] axes, double[] variances) {
    public double[] place(double[] scores) {
        return Matrices.apply(axes, Vectors.minus(scores, centre));
    }

    public double[][] place(double[][] scores) {
        return Matrices.dots(Matrices.map(scores, row -> Vectors.minus(row, centre)), axes);
    }

    Parameters toParameters() {
        return Parameters.group(
                "metric",
                Parameters.of("centre", centre),
                SinglePrecision.of("axes", axes),
                Parameters.of("variances", variances));
    }

    static Metric from(Parameters stored) {
        return new Metric(stored.vector("centre"), SinglePrecision.matrix(stored, "axes"), stored.vector("variances"));
    }
}
