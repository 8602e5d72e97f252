package io.beltmix.console.lab;

import io.beltmix.adapters.scan.Capture;
import io.beltmix.adapters.scan.Scan;
import io.beltmix.console.terminal.ResultRows;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Progress;
import io.beltmix.unmixing.Unmixer;
import io.beltmix.unmixing.reading.MeanReading;
import io.beltmix.unmixing.reading.Readings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Reads files on the calling thread, unmixes their camera lines on others, and prints the rows in order. */
final class FileUnmixer implements AutoCloseable {
    private final CalibrationOptions.Choice calibrations;
    private final ResultRows rows;
    private final PrintWriter out;
    private final Progress progress;
    private final int threads;
    private final ExecutorService pool;
    private final Queue<Worker> idle = new ConcurrentLinkedQueue<>();

    private final Deque<Pending> pending = new ArrayDeque<>();

    private boolean headerPrinted;

    private record Worker(Calibration calibration, Unmixer unmixer) {}

    /** A capture under way, and what will be left to do for it on the calling thread. */
    private record Pending(Capture capture, CompletableFuture<Runnable> rest) {}

    FileUnmixer(CalibrationOptions.Choice calibrations, int threads, PrintWriter out, Progress progress) {
        this.calibrations = calibrations;
        this.threads = threads;
        this.out = out;
        this.progress = progress;
        rows = new ResultRows(
                calibrations.first().materials(), calibrations.first().extras());
        pool = Executors.newFixedThreadPool(threads);
    }

    void print(Path file, Scan scan, boolean asMean) {
        MeanReading mean =
                new MeanReading(rows.materials().size(), rows.extras().size());
        long spectra = 0;
        try {
            for (Capture capture : scan) {
                Calibration calibration = Outputs.blaming(file, () -> calibrations.forBands(capture.bands()));
                // Handing a single spectrum to another thread takes longer than unmixing it.
                Executor executor = threads > 1 && capture.isCubeLine() ? pool : Runnable::run;
                pending.add(new Pending(
                        capture,
                        CompletableFuture.supplyAsync(
                                () -> unmix(capture, calibration, asMean ? mean : null), executor)));
                spectra += capture.spectra().pixels();
                finishAllBut(scan, threads > 1 ? threads + 1 : 0);
                if (out.checkError()) {
                    return;
                }
                progress.report(scan.name() + ": " + spectra + " spectra");
            }
        } finally {
            finishAllBut(scan, 0);
        }
        write(asMean ? rows.row(scan.name(), mean.result()) : "");
    }

    private Runnable unmix(Capture capture, Calibration calibration, @Nullable MeanReading mean) {
        Worker worker = idle.poll();
        if (worker == null || !worker.calibration.equals(calibration)) {
            worker = new Worker(calibration, calibration.newUnmixer());
        }
        Readings readings = worker.unmixer.unmix(capture.spectra());
        if (mean == null) {
            String text = rows.rows(capture::sampleName, readings);
            idle.add(worker);
            return () -> write(text);
        }
        Readings kept = new Readings(
                readings.materials(),
                readings.extras(),
                readings.pixels(),
                readings.table().clone());
        idle.add(worker);
        return () -> mean.add(kept);
    }

    private void finishAllBut(Scan scan, int most) {
        while (pending.size() > most) {
            Pending oldest = pending.remove();
            oldest.rest.join().run();
            scan.recycle(oldest.capture);
        }
    }

    /** The header waits for the first rows, so that a run which fails at once prints nothing. */
    private void write(String text) {
        out.print(headerPrinted ? text : rows.header() + text);
        headerPrinted = true;
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
