package io.beltmix.unmixing.learning.assay;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.PrincipalAxes;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.learning.TrainingSet;
import io.beltmix.unmixing.prediction.assay.View;
import io.beltmix.unmixing.prediction.kernel.AffineMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is done to absorbance before its principal axes are taken.
 *
 * @param derivative 0, 1 or 2
 * @param levelled whether the mean is taken off
 * @param scaled whether each spectrum is then brought to the same spread
 */
record Preprocessing(int derivative, boolean levelled, boolean scaled) {
    private static final int MOST_AXES = 48; // As in the trial that gave the reference figures.
    private static final int MOST_CHANGE_AXES = 16; // Two caps on work, by judgement.
    private static final int MOST_SPECTRA = 1_000;
    // A derivative reaches the usual five channels each way, or all channels over this divisor if fewer. By judgement.
    private static final int REACH = 5;
    private static final int REACH_DIVISOR = 25;
    // A channel counts half where its noise variance is so many medians, plus that of this absorbance. By judgement.
    private static final double TOLERATED_MEDIANS = 10;
    private static final double TOLERATED_NOISE = 1e-3;

    /** The first choice alone sees the level of absorbance, which is all that a change of brightness moves. */
    static List<Preprocessing> choices(int channels) {
        return Stream.concat(
                        Stream.of(new Preprocessing(0, false, false)),
                        IntStream.rangeClosed(0, channels < REACH ? 0 : 2)
                                .boxed()
                                .flatMap(order -> Stream.of(
                                        new Preprocessing(order, order == 0, false),
                                        new Preprocessing(order, true, true))))
                .toList();
    }

    /** From 0 to 1 for each channel, so that noisy band edges do not fill the principal axes. */
    static double[] weights(double[][] absorbance) {
        int channels = absorbance[0].length;
        if (channels < 2 * REACH_DIVISOR) {
            return Vectors.of(channels, channel -> 1);
        }
        double[] roughness = Matrices.rmsOfColumns(Matrices.map(
                Matrices.centred(absorbance),
                row -> Vectors.of(channels, channel -> {
                    int centre = Math.min(channels - 2, Math.max(1, channel));
                    return (row[centre - 1] - 2 * row[centre] + row[centre + 1]) / Math.sqrt(6);
                })));
        double[] noise = Vectors.of(
                channels,
                channel -> Vectors.rms(Arrays.copyOfRange(
                        roughness, Math.max(0, channel - REACH), Math.min(channels, channel + REACH + 1))));
        double tolerated = TOLERATED_MEDIANS * Math.pow(Vectors.median(noise), 2) + TOLERATED_NOISE * TOLERATED_NOISE;
        return Vectors.of(channels, channel -> Math.sqrt(tolerated / (tolerated + noise[channel] * noise[channel])));
    }

    /** The view whose axes span the spectra, and then what the changes from {@code before} to {@code after} add. */
    View view(double[] nm, double[] weights, double[][] spectra, double[][] before, double[][] after) {
        AffineMap filter = filter(nm);
        double[] level = levelled ? Vectors.unit(weights) : new double[nm.length];
        UnaryOperator<double[]> prepare = spectrum -> {
            double[] prepared = without(Vectors.times(filter.apply(spectrum), weights), level);
            return scaled ? Vectors.unit(prepared) : prepared;
        };
        double[][] some =
                Matrices.map(Matrices.pick(spectra, TrainingSet.thinned(spectra.length, MOST_SPECTRA)), prepare);
        double[][] own = PrincipalAxes.of(scaled ? some : Matrices.centred(some), MOST_AXES)
                .axes();
        double[][] axes = own;
        if (before.length > 0) {
            double[][] changes = Matrices.minus(Matrices.map(after, prepare), Matrices.map(before, prepare));
            double[][] rest = Matrices.minus(changes, Matrices.multiply(Matrices.dots(changes, own), own));
            axes = PrincipalAxes.orthonormal(
                    Matrices.stack(own, PrincipalAxes.of(rest, MOST_CHANGE_AXES).axes()));
        }
        return new View(
                Matrices.map(axes, axis -> backwards(filter, Vectors.times(without(axis, level), weights))),
                scaled,
                derivative == 0 && !levelled,
                new double[0][]);
    }

    private static double[] without(double[] vector, double[] direction) {
        return Vectors.minus(vector, Vectors.scaled(direction, Vectors.dot(vector, direction)));
    }

    /** The product with the filter's transpose. */
    private static double[] backwards(AffineMap filter, double[] axis) {
        double[] row = new double[axis.length];
        for (int channel = 0; channel < axis.length; channel++) {
            AffineMap.Row window = filter.rows().get(channel);
            for (int i = 0; i < window.weights().length; i++) {
                row[window.firstBand() + i] += axis[channel] * window.weights()[i];
            }
        }
        return row;
    }

    /** Savitzky and Golay's derivative of degree 2, fitted at each channel, since they need not be evenly spaced. */
    private AffineMap filter(double[] nm) {
        if (derivative == 0) {
            return AffineMap.identity(nm.length);
        }
        int window = 2 * Math.max(1, Math.min(REACH, nm.length / REACH_DIVISOR)) + 1;
        return new AffineMap(IntStream.range(0, nm.length)
                .mapToObj(channel -> {
                    int first = Math.max(0, Math.min(nm.length - window, channel - window / 2));
                    // Each window is measured in its own width, so that close bands do not multiply their noise.
                    double width = nm[first + window - 1] - nm[first];
                    double[][] powers = Matrices.of(
                            window,
                            i -> Vectors.of(3, power -> Math.pow((nm[first + i] - nm[channel]) / width, power)));
                    double[] weights = Matrices.regress(powers, Matrices.identity(window), 0)[derivative];
                    return new AffineMap.Row(first, weights, 0);
                })
                .toList());
    }
}
