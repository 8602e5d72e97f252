package io.beltmix.benchmarks.speed;

import io.beltmix.benchmarks.accuracy.Minerals;
import io.beltmix.benchmarks.figures.Figure;
import io.beltmix.streams.stored.StoredFiles;
import io.beltmix.unmixing.Model;
import io.beltmix.unmixing.Progress;
import io.beltmix.unmixing.TrainingOptions;
import io.beltmix.unmixing.spectrum.Bands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.runner.RunnerException;

/** What a spectrum and a training cost, as one size after another is varied, on simulated minerals. */
public final class Growth {
    private record Case(int bands, int materials, int order) {}

    private static final List<Case> CASES = List.of(
            new Case(1024, 5, 4),
            new Case(64, 5, 4),
            new Case(256, 5, 4),
            new Case(4096, 5, 4),
            new Case(1024, 2, 4),
            new Case(1024, 3, 4),
            new Case(1024, 8, 4),
            new Case(1024, 5, 2),
            new Case(1024, 5, 7),
            new Case(1024, 5, 10));

    private Growth() {}

    public static List<Figure> measure() throws IOException, RunnerException {
        List<Figure> figures = new ArrayList<>();
        Path file = Files.createTempFile("beltmix-growth", ".model");
        try {
            for (Case size : CASES) {
                StoredFiles.writeModel(
                        file, train(size, 400, TrainingOptions.defaults().withOrder(size.order)));
                figures.add(Figure.of(
                        size.bands + " bands, " + size.materials + " materials, order " + size.order
                                + ", ns a spectrum",
                        1e9 / UnmixerBenchmark.rate("unmix", file, "", 640)));
            }
        } finally {
            Files.delete(file);
        }
        for (int samples : new int[] {100, 1_000, 10_000}) {
            long start = System.nanoTime();
            train(CASES.get(0), samples, TrainingOptions.defaults());
            figures.add(Figure.of("Training on " + samples + " samples, s", (System.nanoTime() - start) / 1e9));
        }
        return figures;
    }

    private static Model train(Case size, int samples, TrainingOptions options) {
        Minerals minerals = Minerals.simulated(size.materials, Bands.evenly(400, 2400, size.bands));
        return Model.train(minerals.mixtures(samples, 50, new Random(1)), options, Progress.NONE);
    }
}
