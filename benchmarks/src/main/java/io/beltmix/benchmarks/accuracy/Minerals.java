package io.beltmix.benchmarks.accuracy;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.methods.mixing.Hapke;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulated mixtures of some minerals, by the Hapke model. */
public record Minerals(Bands bands, double[][] pure) {
    /** Made-up minerals, each with a few absorption features. */
    public static Minerals simulated(int count, Bands bands) {
        Random random = new Random(1);
        return new Minerals(bands, Matrices.of(count, mineral -> {
            double level = random.nextDouble(0.25, 0.8);
            double[] centresNm =
                    random.doubles(4, bands.firstNm(), bands.lastNm()).toArray();
            return Vectors.of(
                    bands.count(),
                    band -> level
                            * Math.exp(-0.5
                                    * Arrays.stream(centresNm)
                                            .map(nm -> Math.exp(-Math.pow((bands.nm(band) - nm) / 110, 2)))
                                            .sum()));
        }));
    }

    /** Nontronite, hexahydrite, basalt, bronzite and olivine. */
    static Minerals measured(Reference data, Bands bands) {
        return new Minerals(
                bands,
                Stream.of(data.sheet("clay/samples.csv"), data.sheet("relab/br-ol-pure.csv"))
                        .flatMap(set -> IntStream.range(0, set.materials().size())
                                .mapToObj(material -> set.samples().stream()
                                        .filter(sample -> sample.shares()[material] == 1)
                                        .findFirst()
                                        .orElseThrow())
                                .map(sample -> Reference.resample(set.bands(), sample.reflectance(), bands)))
                        .toArray(double[][]::new));
    }

    /** The same minerals on a sensor whose gain and offset vary along its bands. */
    Minerals throughOtherOptics() {
        return new Minerals(
                bands,
                Matrices.map(
                        pure,
                        spectrum -> Vectors.of(
                                spectrum.length,
                                band -> spectrum[band] * (0.93 + 0.05 * Math.sin(bands.nm(band) / 260))
                                        + 0.01
                                        + 0.005 * Math.cos(bands.nm(band) / 400))));
    }

    /** Noise-free samples at the lattice compositions of an order; order 1 gives the pure minerals. */
    public SampleSet lattice(int order) {
        return set(Arrays.stream(new Lattice(pure.length, order).compositions())
                .map(shares -> new Sample("lattice", shares, Hapke.mix(shares, pure))));
    }

    /** Samples spread evenly over all compositions, each at a scale of 0.5 to 2. */
    public SampleSet mixtures(int count, double decibels, Random random) {
        return noisy(
                set(Stream.generate(
                                () -> Vectors.fractions(Vectors.of(pure.length, material -> random.nextExponential())))
                        .limit(count)
                        .map(shares -> new Sample(
                                "mixture",
                                shares,
                                Vectors.scaled(Hapke.mix(shares, pure), random.nextDouble(0.5, 2))))),
                decibels,
                random);
    }

    SampleSet noisy(SampleSet clean, double decibels, Random random) {
        return set(clean.samples().stream().map(sample -> {
            double[] spectrum = sample.reflectance();
            double deviation = Vectors.rms(spectrum) * Math.pow(10, -decibels / 20);
            return new Sample(
                    sample.name(),
                    sample.shares(),
                    Vectors.of(spectrum.length, band -> spectrum[band] + deviation * random.nextGaussian()));
        }));
    }

    private SampleSet set(Stream<Sample> samples) {
        return new SampleSet(
                IntStream.range(0, pure.length).mapToObj(i -> "mineral-" + i).toList(), bands, samples.toList());
    }
}
