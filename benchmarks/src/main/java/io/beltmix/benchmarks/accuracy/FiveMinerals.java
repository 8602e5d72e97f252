package io.beltmix.benchmarks.accuracy;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.mixing.Hapke;
import io.beltmix.unmixing.simplex.Lattice;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulated mixtures of five measured minerals, by the Hapke model. */
public record FiveMinerals(Bands bands, double[][] pure) {
    static final List<String> NAMES = List.of("nau1", "hexahydrite", "basalt", "bronzite", "olivine");

    public static FiveMinerals on(Reference data, Bands bands) {
        return new FiveMinerals(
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
    FiveMinerals throughOtherOptics() {
        return new FiveMinerals(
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
        return new SampleSet(NAMES, bands, samples.toList());
    }
}
