package io.beltmix.unmixing.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Arithmetic on vectors. Only {@link #addScaled} changes an argument. */
public final class Vectors {
    private Vectors() {}

    public static double[] of(int length, IntToDoubleFunction element) {
        double[] vector = new double[length];
        Arrays.setAll(vector, element);
        return vector;
    }

    public static <T> double[] of(List<T> items, ToDoubleFunction<T> element) {
        return items.stream().mapToDouble(element).toArray();
    }

    /** The shares of one pure material. */
    public static double[] corner(int length, int index) {
        return of(length, i -> i == index ? 1 : 0);
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double sum(double[] vector) {
        double sum = 0;
        for (double value : vector) {
            sum += value;
        }
        return sum;
    }

    public static double mean(double[] vector) {
        return sum(vector) / vector.length;
    }

    /** The root mean square about the mean. */
    public static double spread(double[] vector) {
        double mean = mean(vector);
        return rms(of(vector.length, i -> vector[i] - mean));
    }

    public static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    public static double rms(double[] vector) {
        return Math.sqrt(dot(vector, vector) / vector.length);
    }

    public static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.sqrt(sum);
    }

    /** The angle in radians, by way of the chord, which keeps small angles accurate. */
    public static double angle(double[] a, double[] b) {
        return 2 * Math.asin(Math.min(1, distance(unit(a), unit(b)) / 2));
    }

    public static double[] scaled(double[] vector, double factor) {
        return of(vector.length, i -> factor * vector[i]);
    }

    /** The vector at length 1. A zero vector stays zero. */
    public static double[] unit(double[] vector) {
        return scaled(vector, 1 / Math.max(Double.MIN_NORMAL, norm(vector)));
    }

    /** The vector with sum 1. */
    public static double[] fractions(double[] vector) {
        return scaled(vector, 1 / Math.max(Double.MIN_NORMAL, sum(vector)));
    }

    public static double[] plus(double[] a, double[] b) {
        return of(a.length, i -> a[i] + b[i]);
    }

    public static double[] minus(double[] a, double[] b) {
        return of(a.length, i -> a[i] - b[i]);
    }

    /** The product element by element. */
    public static double[] times(double[] a, double[] b) {
        return of(a.length, i -> a[i] * b[i]);
    }

    public static double[] pick(double[] vector, int[] indexes) {
        return of(indexes.length, i -> vector[indexes[i]]);
    }

    public static int[] toIndexes(double[] vector) {
        return Arrays.stream(vector).mapToInt(value -> (int) value).toArray();
    }

    public static double[] append(double[] vector, double last) {
        return of(vector.length + 1, i -> i < vector.length ? vector[i] : last);
    }

    public static void addScaled(double[] target, double factor, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            target[i] += factor * vector[i];
        }
    }

    public static double quantile(double[] values, double fraction) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(values, 100 * fraction);
    }

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }
}
