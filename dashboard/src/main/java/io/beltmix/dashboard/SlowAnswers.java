package io.beltmix.dashboard;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * Answers that come from a database, for pages that ask every second. A few threads of its own work them out, so a
 * database that hangs holds none of the server's. Each is reused for a while, and the longer the more it cost.
 */
final class SlowAnswers<T> {
    private static final int THREADS = 3;
    /** More than a control room has screens. */
    private static final int KEPT = 32;
    /** A page gives up on a request after 4 s. */
    private static final Duration WAIT = Duration.ofSeconds(2);
    /** After this long, an answer that has not come is overdue, and one that has is too old to show meanwhile. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final Duration LEAST_REUSE = Duration.ofSeconds(2);
    /** An open page then takes at most a tenth of a core. */
    private static final int REUSE_FACTOR = 10;

    private final ThreadPoolExecutor workers =
            new ThreadPoolExecutor(THREADS, THREADS, 1, TimeUnit.MINUTES, new ArrayBlockingQueue<>(KEPT), work -> {
                Thread thread = new Thread(work, "beltmix-history-page");
                thread.setDaemon(true);
                return thread;
            });
    /** The one that was asked for longest ago comes first. */
    private final Map<Object, Attempt<T>> attempts = new LinkedHashMap<>(KEPT, 1, true);

    private final T pending;
    private final T overdue;

    /** Times are those of {@link System#nanoTime}. */
    private record Done<T>(T answer, long goodUntil) {}

    private record Attempt<T>(long began, CompletableFuture<Done<T>> result, T meanwhile) {}

    /** Takes what stands in for an answer that has not come yet, and for one that is overdue. */
    SlowAnswers(T pending, T overdue) {
        this.pending = pending;
        this.overdue = overdue;
        workers.allowCoreThreadTimeOut(true);
    }

    T to(Object question, Supplier<T> work) {
        try {
            Attempt<T> attempt = attempt(question, work);
            try {
                return attempt.result()
                        .get(attempt.began() + WAIT.toNanos() - System.nanoTime(), TimeUnit.NANOSECONDS)
                        .answer();
            } catch (TimeoutException slow) {
                return System.nanoTime() - attempt.began() > PATIENCE.toNanos() ? overdue : attempt.meanwhile();
            }
        } catch (RejectedExecutionException full) {
            return overdue;
        } catch (ExecutionException failed) {
            throw new IllegalStateException(failed);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            return pending;
        }
    }

    private synchronized Attempt<T> attempt(Object question, Supplier<T> work) {
        long now = System.nanoTime();
        Attempt<T> last = attempts.get(question);
        T meanwhile = pending;
        if (last != null && !last.result().isCompletedExceptionally()) {
            Done<T> done = last.result().getNow(null);
            if (done == null || now - done.goodUntil() < 0) {
                return last;
            }
            meanwhile = now - done.goodUntil() < PATIENCE.toNanos() ? done.answer() : pending;
        }
        Attempt<T> next = new Attempt<>(now, CompletableFuture.supplyAsync(() -> timed(work), workers), meanwhile);
        attempts.put(question, next);
        if (attempts.size() > KEPT) {
            attempts.remove(attempts.keySet().iterator().next());
        }
        return next;
    }

    private static <T> Done<T> timed(Supplier<T> work) {
        long began = System.nanoTime();
        T answer = work.get();
        long ended = System.nanoTime();
        return new Done<>(
                answer,
                ended + Math.max(LEAST_REUSE.toNanos(), Math.min(REUSE_FACTOR * (ended - began), PATIENCE.toNanos())));
    }
}
