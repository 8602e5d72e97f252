package io.beltmix.unmixing;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.KnownSamples;
import io.beltmix.unmixing.spectrum.Sample;
import io.beltmix.unmixing.spectrum.SampleSet;
import io.beltmix.unmixing.spectrum.Spectra;
import io.beltmix.unmixing.statistics.Accuracy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Every method that applies to some samples, validated on the same folds, the most accurate first. */
public record Comparison(List<Entry> entries) {
    private static final int PIXELS = 64;
    private static final Duration TIMING = Duration.ofMillis(150);

    /** One method. Its speed is that of one thread, on short lines of the samples' own spectra. */
    public record Entry(Model model, Accuracy accuracy, Duration training, double spectraPerSecond) {}

    public static Comparison of(SampleSet samples, TrainingOptions options, Progress progress) {
        return of(KnownSamples.of(samples), options, progress);
    }

    /** Compares the methods for shares. Any assays are left aside. */
    public static Comparison of(KnownSamples sheet, TrainingOptions options, Progress progress) {
        KnownSamples samples = sheet.withoutAssays();
        List<Entry> entries = new ArrayList<>();
        List<String> methods = new Trainer(samples, options).applicable();
        for (String method : methods) {
            String place = "Method " + (entries.size() + 1) + " of " + methods.size() + ", " + method + ". ";
            long start = System.nanoTime();
            Model model =
                    Model.train(samples, options.withMethod(method), activity -> progress.report(place + activity));
            Duration training = Duration.ofNanos(System.nanoTime() - start);
            Accuracy accuracy = model.accuracy()
                    .orElseThrow(
                            () -> new BadInputException("The samples are all pure, so there is nothing to compare the "
                                    + "methods on. Add known mixtures."));
            entries.add(new Entry(model, accuracy, training, speed(model)));
        }
        progress.report("Timing");
        // The first methods were timed while Java was still compiling what they all share.
        return new Comparison(entries.stream()
                .map(first -> new Entry(
                        first.model,
                        first.accuracy,
                        first.training,
                        Math.max(first.spectraPerSecond, speed(first.model))))
                .sorted(Comparator.comparingDouble(entry -> entry.accuracy.ae()))
                .toList());
    }

    private static double speed(Model model) {

        List<Sample> samples = model.samples().samples();
        double[][] line = Matrices.of(
                PIXELS, pixel -> samples.get(pixel * samples.size() / PIXELS).reflectance());
        return Throughput.of(model.calibration(), List.of(Spectra.of(line)), TIMING);
    }
}
