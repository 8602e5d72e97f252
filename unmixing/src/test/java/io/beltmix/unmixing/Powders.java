package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulated powders: smooth spectra with a few absorption features each, mixed by a Hapke model of the tests' own. */
record Powders(Bands bands, double[][] pure) {
    static final Bands BANDS = Bands.evenly(400, 2400, 201);

    static Powders of(int materials) {
        return of(materials, BANDS, 1);
    }

    /** A seed gives the same minerals on any bands. */
    static Powders of(int materials, Bands bands, long seed) {
        Random random = new Random(seed);
        double[][] pure = new double[materials][];
        for (int material = 0; material < materials; material++) {
            double level = random.nextDouble(0.25, 0.8);
            double[] centres = random.doubles(4, 500, 2350).toArray();
            double[] depths = random.doubles(4, 0.2, 0.8).toArray();
            pure[material] = Arrays.stream(bands.wavelengthsNm())
                    .map(nm -> level
                            * Math.exp(-IntStream.range(0, 4)
                                    .mapToDouble(i -> depths[i] * Math.exp(-Math.pow((nm - centres[i]) / 110, 2)))
                                    .sum()))
                    .toArray();
        }
        return new Powders(bands, pure);
    }

    /** The same powders through optics with a gain and an offset of their own. */
    double[] throughOptics(double[] spectrum) {
        return Vectors.of(
                spectrum.length, band -> spectrum[band] * (0.9 + 0.08 * Math.sin(bands.nm(band) / 200)) + 0.02);
    }

    List<String> names() {
        return IntStream.range(0, pure.length).mapToObj(i -> "m" + i).toList();
    }

    /** With g = sqrt(1 - albedo), reflectance is (1 - g^2) / (1 + 2g)^2, which is a quadratic in g. */
    double[] mix(double... shares) {
        return Vectors.of(bands.count(), band -> {
            double square = 0;
            for (int material = 0; material < shares.length; material++) {
                double r = pure[material][band];
                double g = (-4 * r + Math.sqrt(16 * r * r - 4 * (4 * r + 1) * (r - 1))) / (8 * r + 2);
                square += shares[material] * g * g;
            }
            return (1 - square) / Math.pow(1 + 2 * Math.sqrt(square), 2);
        });
    }

    double[] shares(Random random) {
        return Vectors.fractions(Vectors.of(pure.length, material -> random.nextExponential()));
    }

    double[][] shares(int count, long seed) {
        Random random = new Random(seed);
        return Stream.generate(() -> shares(random)).limit(count).toArray(double[][]::new);
    }

    double[][] lattice(int order) {
        return new Lattice(pure.length, order).compositions();
    }

    SampleSet set(double[][] shares, Function<double[], double[]> spectrumOf) {
        return new SampleSet(
                names(),
                bands,
                IntStream.range(0, shares.length)
                        .mapToObj(i -> new Sample("s" + i, shares[i], spectrumOf.apply(shares[i])))
                        .toList());
    }

    /** Scans with white noise of the given size, in reflectance. */
    SampleSet scans(double[][] shares, double noise) {
        Random random = new Random(shares.length);
        return set(shares, composition -> noisy(mix(composition), noise, random));
    }

    static double[] noisy(double[] spectrum, double noise, Random random) {
        return Arrays.stream(spectrum)
                .map(value -> value + noise * random.nextGaussian())
                .toArray();
    }

    static Model train(SampleSet samples, TrainingOptions options) {
        return Model.train(samples, options, Progress.NONE);
    }

    static Model train(SampleSet samples, String method) {
        return train(samples, TrainingOptions.defaults().withMethod(method));
    }

    static Reading read(Calibration calibration, double[] spectrum) {
        return calibration.newUnmixer().unmix(Spectra.of(spectrum)).reading(0);
    }

    static double error(Calibration calibration, SampleSet test) {
        return Evaluation.of(calibration, test).accuracy().ae();
    }
}
