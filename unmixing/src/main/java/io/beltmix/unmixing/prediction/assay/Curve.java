package io.beltmix.unmixing.prediction.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;

/**
 * A kernel regression on a metric's coordinates. At a squared distance {@code s}, the kernel is {@code -s / (1 + bend
 * s)}: a Cauchy kernel, up to a constant and a factor, which is exactly linear regression at a bend of 0. Its linear
 * part is kept apart from the rest, so that a nearly straight curve loses nothing in single precision.
 *
 * @param coefficients one for each landmark and a last one for the origin, which add up to 0; none for a straight curve
 */
public record Curve(double offset, double[] slopes, double bend, double[] coefficients) {
    public static double kernel(double square, double bend) {
        return -square / (1 + bend * square);
    }

    /** What the kernel has beyond {@code -square}. */
    static float curvature(float square, float bend) {
        float bent = bend * square;
        return square * bent / (1 + bent);
    }

    /** The curve with these coefficients for the landmarks, and no offset. */
    public static Curve through(double[][] landmarks, double[] coefficients, double bend) {
        double[] slopes = Vectors.scaled(Matrices.combine(coefficients, landmarks), 2);
        return new Curve(
                0, slopes, bend, bend == 0 ? new double[0] : Vectors.append(coefficients, -Vectors.sum(coefficients)));
    }

    public Curve plus(double more) {
        return new Curve(offset + more, slopes, bend, coefficients);
    }

    /** The value at a point, in double precision. This is for training. */
    public double at(double[] point, double[][] landmarks) {
        double sum = offset + Vectors.dot(slopes, point);
        for (int i = 0; i < coefficients.length; i++) {
            double distance = i < landmarks.length ? Vectors.distance(point, landmarks[i]) : Vectors.norm(point);
            sum += coefficients[i] * (kernel(distance * distance, bend) + distance * distance);
        }
        return sum;
    }
}
