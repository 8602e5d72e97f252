package io.beltmix.console.lab;

import io.beltmix.adapters.scan.Capture;
import io.beltmix.adapters.scan.Scan;
import io.beltmix.console.flags.CalibrationFlags;
import io.beltmix.console.terminal.ResultTable;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.Progress;
import io.beltmix.unmixing.Unmixer;
import io.beltmix.unmixing.reading.MeanReading;
import io.beltmix.unmixing.reading.Readings;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Unmixes files on several threads, and prints the rows in order. Each thread reads, unmixes and prints a camera line
 * of its own, so that the line stays in one core's cache.
 */
final class FileUnmixer implements AutoCloseable {
    private final CalibrationFlags.Choice calibrations;
    private final ResultTable table;
    private final Progress progress;
    private final int threads;
    private final ExecutorService helpers;
    private final Map<Thread, Worker> workers = new ConcurrentHashMap<>();

    private record Worker(Calibration calibration, Unmixer unmixer) {}

    /** A capture, which may be printed once the one {@code before} it is {@code done}. */
    private record Turn(
            Capture capture,
            Calibration calibration,
            CompletableFuture<Boolean> before,
            CompletableFuture<Boolean> done) {}

    FileUnmixer(CalibrationFlags.Choice calibrations, int threads, ResultTable table, Progress progress) {
        this.calibrations = calibrations;
        this.threads = threads;
        this.table = table;
        this.progress = progress;

        helpers = Executors.newFixedThreadPool(Math.max(1, threads - 1));
    }

    /** Prints a file's rows, and hands each capture's readings to the listener, in order. */
    void print(Path file, Scan scan, boolean asMean, Consumer<Readings> listener) {
        MeanReading mean = table.newMean();
        Job job = new Job(file, scan, asMean ? mean : null, listener);
        Turn first = job.next(null);
        // Taking turns for single spectra takes longer than unmixing them.
        int more = first != null && first.capture.isCubeLine() ? threads - 1 : 0;
        CompletableFuture<?>[] helping = Stream.generate(
                        () -> CompletableFuture.runAsync(() -> job.work(job.next(null)), helpers))
                .limit(more)
                .toArray(CompletableFuture<?>[]::new);
        try {
            job.work(first);
        } finally {
            await(CompletableFuture.allOf(helping));
        }
        table.print(asMean ? table.row(scan.name(), mean.result()) : "");
    }

    /** The work's result, or its own failure. */
    static <T> T await(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }

    private Unmixer unmixer(Calibration calibration) {
        return workers.compute(
                        Thread.currentThread(),
                        (thread, last) -> last != null && last.calibration.equals(calibration)
                                ? last
                                : new Worker(calibration, calibration.newUnmixer()))
                .unmixer;
    }

    @Override
    public void close() {
        helpers.shutdownNow();
    }

    /** The work on one file. */
    private final class Job {
        private final Path file;
        private final Scan scan;
        private final @Nullable MeanReading mean;
        private final Consumer<Readings> listener;
        private CompletableFuture<Boolean> last = CompletableFuture.completedFuture(true);
        private boolean ended;
        private long captures;
        private long spectra;

        Job(Path file, Scan scan, @Nullable MeanReading mean, Consumer<Readings> listener) {
            this.listener = listener;
            this.file = file;
            this.scan = scan;
            this.mean = mean;
        }

        synchronized @Nullable Turn next(@Nullable Capture finished) {
            if (ended) {
                return null;
            }
            // It stays so if reading fails.
            ended = true;
            if (finished != null) {
                scan.recycle(finished);
            }
            Capture capture = scan.next();
            if (capture == null) {
                return null;
            }
            Turn turn = new Turn(
                    capture, calibrations.forCapture(file, captures++, capture), last, new CompletableFuture<>());
            last = turn.done;
            spectra += capture.spectra().pixels();
            progress.report(scan.name() + ": " + spectra + " spectra");
            ended = false;
            return turn;
        }

        void work(@Nullable Turn first) {
            Turn turn = first;
            while (turn != null && take(turn)) {
                turn = next(turn.capture);
            }
        }

        /** Tells whether to go on, as it also tells the next turn. */
        private boolean take(Turn turn) {
            boolean fine = false;
            try {
                Readings readings = unmixer(turn.calibration).unmix(turn.capture.spectra());
                String text = mean == null ? table.rows(ResultTable.Label.of(turn.capture), 0, readings) : "";
                if (turn.before.join()) {
                    if (mean != null) {
                        mean.add(readings);
                    }
                    listener.accept(readings);
                    fine = mean != null || table.print(text);
                }
                return fine;
            } finally {
                turn.done.complete(fine);
            }
        }
    }
}
