package io.beltmix.benchmarks.speed;

import io.beltmix.benchmarks.accuracy.Reference;
import io.beltmix.benchmarks.figures.Figure;
import io.beltmix.unmixing.algebra.Vectors;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;
import org.openjdk.jmh.runner.RunnerException;

/** The workload of the reference folder's {@code bench/peers.py}, whose SciPy unmixers are timed in the same run. */
public final class BesidePeers {
    /** The cube is read this many times where Java's start is not to count for much. */
    private static final int PASSES = 50;

    private final Path folder;
    private final String cube;
    private final String launcher = System.getProperty("beltmix.launcher", "beltmix");
    private final List<Figure> figures = new ArrayList<>();

    private record Peers(double slsqp, double nnls, double floor) {}

    private BesidePeers(Path folder) {
        this.folder = folder;
        cube = folder.resolve("belt.hdr").toString();
    }

    public static List<Figure> measure(Reference data) throws IOException, InterruptedException, RunnerException {
        Path folder = Files.createTempDirectory("beltmix-peers");
        try {
            return new BesidePeers(folder)
                    .measure(data.folder().resolve("bench/peers.py").toString());
        } finally {
            Utils.delete(folder.toFile());
        }
    }

    private List<Figure> measure(String script) throws IOException, InterruptedException, RunnerException {
        run(List.of("python3", script, "make", folder.toString()));
        Path chosen = train("chosen.model");
        Path seventh = train("seventh.model", "--order", "7");
        run(List.of("python3", script, "time", folder.toString()));
        double[] rates = Files.readAllLines(output()).stream()
                .mapToDouble(line -> Double.parseDouble(line.split(" ", 3)[1]))
                .toArray();
        Peers peers = new Peers(rates[0], rates[1], rates[2]);
        figures.add(Figure.of("bezier_slsqp, spectra/s", peers.slsqp));
        figures.add(Figure.of("linear_nnls, spectra/s", peers.nnls));
        figures.add(Figure.of("projection_floor, spectra/s", peers.floor));
        addModel("Default", chosen, peers);
        addModel("Order 7", seventh, peers);
        addThreads(chosen, 1);
        addThreads(chosen, PASSES);
        return figures;
    }

    private Path train(String name, String... flags) throws IOException, InterruptedException {
        Path model = folder.resolve(name);
        List<String> command = new ArrayList<>(
                List.of(launcher, "train", folder.resolve("train.csv").toString(), "--out", model.toString()));
        command.addAll(List.of(flags));
        run(command);
        return model;
    }

    private void addModel(String name, Path model, Peers peers)
            throws IOException, InterruptedException, RunnerException {
        double lines = UnmixerBenchmark.rate("unmix", model, cube, 640);
        double single = UnmixerBenchmark.rate("unmix", model, cube, 1);
        figures.add(Figure.of(name + ", lines, spectra/s", lines));
        figures.add(Figure.of(name + ", lines, times bezier_slsqp", lines / peers.slsqp)
                .atLeast(1_000));
        figures.add(Figure.of(name + ", lines, times linear_nnls", lines / peers.nnls)
                .atLeast(3));
        figures.add(Figure.of(name + ", single spectra/s", single));
        figures.add(Figure.of(name + ", single, times bezier_slsqp", single / peers.slsqp)
                .atLeast(250));
        figures.add(Figure.of(
                name + ", transform of lines, % of projection_floor",
                100 * UnmixerBenchmark.rate("transform", model, cube, 640) / peers.floor));
        figures.add(Figure.of(
                name + ", transform of single spectra, % of projection_floor",
                100 * UnmixerBenchmark.rate("transform", model, cube, 1) / peers.floor));
        unmix(model, 1, 2);
        figures.add(Figure.of(name + ", AE", error()).atMost(0.3));
    }

    private void addThreads(Path model, int passes) throws IOException, InterruptedException {
        double one = Double.POSITIVE_INFINITY;
        double two = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 3; round++) {
            one = Math.min(one, unmix(model, passes, 1));
            two = Math.min(two, unmix(model, passes, 2));
        }
        String name = "unmix, " + passes + " times the cube, ";
        figures.add(Figure.of(name + "one thread, s", one));
        figures.add(Figure.of(name + "two threads, s", two));
        figures.add(Figure.of(name + "gain", one / two).atLeast(1.6));
    }

    private double unmix(Path model, int passes, int threads) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(launcher, "unmix", "--model", model.toString(), "--threads", String.valueOf(threads)));
        command.addAll(Collections.nCopies(passes, cube));
        return run(command);
    }

    /** The AE of the rows that were printed last. Their shares follow the sample's name. */
    private double error() throws IOException {
        List<String> truth = Files.readAllLines(folder.resolve("truth.csv"));
        List<String> results = Files.readAllLines(output());
        return Math.sqrt(IntStream.range(1, truth.size())
                .mapToObj(row -> {
                    String[] known = truth.get(row).split(",", -1);
                    String[] found = results.get(row).split(",", -1);
                    return Vectors.of(
                            known.length, i -> Double.parseDouble(found[i + 1]) - Double.parseDouble(known[i]));
                })
                .flatMapToDouble(Arrays::stream)
                .map(error -> error * error)
                .average()
                .orElseThrow());
    }

    private Path output() {
        return folder.resolve("output");
    }

    /** Runs a program into {@link #output}, and returns the seconds that it took. */
    private double run(List<String> command) throws IOException, InterruptedException {
        Files.deleteIfExists(output());
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(output().toFile())
                .redirectError(Redirect.INHERIT)
                .start();
        if (process.waitFor() != 0) {
            throw new IOException("This failed: " + String.join(" ", command));
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
