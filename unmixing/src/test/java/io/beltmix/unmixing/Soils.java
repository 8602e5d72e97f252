package io.beltmix.unmixing;

import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.KnownSample;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.statistics.AssayAccuracy;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Simulated soils by Beer's law: water, carbon and a mineral that nobody assays, each with bands of its own. */
record Soils(Bands bands, double noise, UnaryOperator<double[]> optics) {
    static final List<String> ASSAYS = List.of("moisture (%)", "carbon (g/kg)");
    static final double[] LAB_ERRORS = {0.2, 0.5};
    static final Soils LAB = new Soils(Bands.evenly(1100, 2400, 44), 2e-4, UnaryOperator.identity());
    static final Model MODEL = train(LAB.sheet("s", 60, 1));

    static Model train(KnownSamples sheet) {
        return Model.train(sheet, TrainingOptions.defaults(), Progress.NONE);
    }

    static double band(double nm, double centreNm, double widthNm) {
        return Math.exp(-Math.pow((nm - centreNm) / widthNm, 2));
    }

    double[] scan(double moisture, double carbon, double mineral, Random random) {
        double[] clean = Arrays.stream(bands.wavelengthsNm())
                .map(nm -> Math.pow(
                        10,
                        -(0.3
                                + 0.01 * moisture * (band(nm, 1940, 80) + 0.5 * band(nm, 1450, 70))
                                + 0.003 * carbon * (band(nm, 1730, 90) + band(nm, 1100, 400))
                                + 0.1 * mineral * band(nm, 2200, 70))))
                .toArray();
        return Powders.noisy(optics.apply(clean), noise, random);
    }

    /** A seed gives the same samples on any instrument. */
    KnownSamples sheet(String prefix, int count, long seed) {
        Random random = new Random(seed);
        Random ofScans = new Random(seed + bands.count());
        return new KnownSamples(
                List.of(),
                ASSAYS,
                bands,
                IntStream.range(0, count)
                        .mapToObj(row -> {
                            double moisture = random.nextDouble(2, 12);
                            double carbon = random.nextDouble(5, 40);
                            double[] lab = {
                                moisture + LAB_ERRORS[0] * random.nextGaussian(),
                                carbon + LAB_ERRORS[1] * random.nextGaussian()
                            };
                            return new KnownSample(
                                    prefix + row,
                                    "",
                                    new double[0],
                                    lab,
                                    scan(moisture, carbon, random.nextDouble(), ofScans),
                                    List.of());
                        })
                        .toList());
    }

    static KnownSamples changed(KnownSamples sheet, BiFunction<Integer, KnownSample, KnownSample> change) {
        return sheet.withSamples(IntStream.range(0, sheet.samples().size())
                .mapToObj(row -> change.apply(row, sheet.samples().get(row)))
                .toList());
    }

    static KnownSample withAssays(KnownSample row, double... assays) {
        return new KnownSample(row.name(), row.group(), row.shares(), assays, row.reflectance(), List.of());
    }

    static KnownSample withName(KnownSample row, String name) {
        return new KnownSample(name, row.group(), row.shares(), row.assays(), row.reflectance(), List.of());
    }

    static double ok(AssayAccuracy accuracy) {
        return accuracy.pairs().stream()
                        .filter(pair -> pair.status() == Status.OK)
                        .count()
                / (double) accuracy.pairs().size();
    }
}
