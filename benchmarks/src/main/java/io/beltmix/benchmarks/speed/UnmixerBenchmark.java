package io.beltmix.benchmarks.speed;

import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.scan.Capture;
import io.beltmix.adapters.scan.Scan;
import io.beltmix.streams.stored.StoredFiles;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Throughput;
import io.beltmix.unmixing.Unmixer;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.spectrum.Spectra;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One thread on captures in memory: the first lines of a cube, or with no cube, simulated ones. */
@State(Scope.Thread)
public class UnmixerBenchmark {
    private static final int SPECTRA = 2_560;

    @Param("")
    public String model;

    @Param("")
    public String cube;

    @Param("640")
    public int pixels;

    private Unmixer unmixer;
    private List<Spectra> captures;
    private int next;

    @Setup
    public void load() throws IOException {
        Calibration calibration = StoredFiles.readModel(Path.of(model)).calibration();
        unmixer = calibration.newUnmixer();
        captures = cube.isEmpty() ? Throughput.captures(calibration, pixels, SPECTRA / pixels) : firstOfCube();
    }

    private List<Spectra> firstOfCube() {
        List<Spectra> found = new ArrayList<>();
        try (Scan scan = Scan.open(Path.of(cube), ReadOptions.DEFAULTS)) {
            for (Capture line : scan) {
                for (int first = 0; first + pixels <= line.spectra().pixels(); first += pixels) {
                    found.add(line.spectra().slice(first, pixels));
                }
                if (found.size() * pixels >= SPECTRA) {
                    break;
                }
            }
        }
        return found;
    }

    @Benchmark
    public Readings unmix() {
        return unmixer.unmix(nextCapture());
    }

    @Benchmark
    public Unmixer.Transformed transform() {
        return unmixer.transform(nextCapture());
    }

    private Spectra nextCapture() {
        next = (next + 1) % captures.size();
        return captures.get(next);
    }

    /** Spectra a second: the mean of five seconds, after three of warming up. */
    static double rate(String step, Path model, String cube, int pixels) throws RunnerException {
        OptionsBuilder options = new OptionsBuilder();
        options.include(UnmixerBenchmark.class.getSimpleName() + "." + step)
                .param("model", model.toString())
                .param("cube", cube)
                .param("pixels", String.valueOf(pixels))
                .forks(1)
                .warmupIterations(3)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.seconds(1))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        return pixels
                * new Runner(options.build()).runSingle().getPrimaryResult().getScore();
    }
}
