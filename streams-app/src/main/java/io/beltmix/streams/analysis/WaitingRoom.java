package io.beltmix.streams.analysis;

import io.beltmix.schemas.Rejection;
import io.beltmix.streams.flow.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Frames that came before their calibration or band set, in the order of their arrival. They leave in steps, each small
 * enough for one transaction. The bounds hold for each sensor alone, and past any of them that sensor's oldest frame
 * must leave.
 */
final class WaitingRoom {
    static final Duration LONGEST_WAIT = Duration.ofSeconds(60);
    static final int MOST_FRAMES = 50_000;
    static final long MOST_BYTES = 256L << 20;

    static final int STEP_FRAMES = 2000;
    static final long STEP_BYTES = 16L << 20;
    /** One commit interval. It is what bounds a step where the model is slow. */
    private static final Duration STEP_TIME = Duration.ofMillis(100);

    private final KeyValueStore<String, Rejection> store;
    private final Function<Rejection, @Nullable Rejection> attempt;
    private final Consumer<Rejection> reject;
    private final LongSupplier nanoTime;
    private final Map<String, Queue> queues = new HashMap<>();
    /** The queues with frames to offer, which take turns. */
    private final Set<Queue> turns = new LinkedHashSet<>();

    private Step step = new Step();
    private @Nullable Instant opened;

    private record Ticket(String key, int bytes, Instant arrival) {}

    private static final class Queue {
        /** Frames that have been offered in vain. They are older than those that are due. */
        private final Deque<Ticket> unmet = new ArrayDeque<>();

        private final Deque<Ticket> due = new ArrayDeque<>();
        private long bytes;
    }

    /** What the present step has used. */
    private static final class Step {
        private int frames;
        private long bytes;
        private long nanos;

        boolean hasRoom() {
            return frames < STEP_FRAMES && bytes < STEP_BYTES && nanos < STEP_TIME.toNanos();
        }
    }

    /**
     * All that the store holds is due, since the last run may have stopped between two steps.
     *
     * @param attempt deals with a frame and returns null, or returns the rejection as which it waits on
     */
    WaitingRoom(
            KeyValueStore<String, Rejection> store,
            Function<Rejection, @Nullable Rejection> attempt,
            Consumer<Rejection> reject,
            LongSupplier nanoTime) {
        this.store = store;
        this.attempt = attempt;
        this.reject = reject;
        this.nanoTime = nanoTime;
        try (KeyValueIterator<String, Rejection> held = store.all()) {
            held.forEachRemaining(frame -> {
                Queue queue = queue(frame.value);
                queue.due.add(ticket(queue, frame.key, frame.value, Instant.EPOCH));
                turns.add(queue);
            });
        }
    }

    /** Whether the sensor's frames are on their way out, so that a new one must go behind them. */
    boolean isReleasing(String sensor) {
        return !turns.isEmpty() && turns.contains(queues.get(sensor));
    }

    /** Takes a frame that cannot be used yet, or that goes behind. Then two leave for it, so that the queue ends. */
    void add(Rejection frame, Instant now) {
        String key = Store.key(frame.getSensor(), HexFormat.of().toHexDigits(frame.getOffset()));
        store.put(key, frame);
        Queue queue = queue(frame);
        (queue.due.isEmpty() ? queue.unmet : queue.due).add(ticket(queue, key, frame, now));
        for (int offered = 0; offered < 2 && !queue.due.isEmpty(); offered++) {
            offer(queue);
        }
        while (queue.unmet.size() + queue.due.size() > MOST_FRAMES || queue.bytes > MOST_BYTES) {
            if (queue.unmet.isEmpty()) {
                offer(queue);
            } else {
                rejectOldest(queue);
            }
        }
    }

    /** Makes all of the sensor's frames due, and offers as many as the present step has room for. */
    void retry(String sensor) {
        Queue queue = queues.get(sensor);
        while (queue != null && !queue.unmet.isEmpty()) {
            queue.due.addFirst(queue.unmet.removeLast());
            turns.add(queue);
        }
        release();
    }

    boolean hasDue() {
        return !turns.isEmpty();
    }

    /**
     * Takes a new step, and tells whether that left work undone. Time in which the analyser was down does not count as
     * waiting: the calibration may be in its topic, still unread.
     */
    boolean step(Instant now) {
        Instant since = opened == null ? now : opened;
        opened = since;
        step = new Step();
        release();
        Instant tooEarly = now.minus(LONGEST_WAIT);
        for (Queue queue : queues.values()) {
            while (step.hasRoom()
                    && !queue.unmet.isEmpty()
                    && !waitBegan(queue.unmet.element(), since).isAfter(tooEarly)) {
                rejectOldest(queue);
            }
        }
        queues.values().removeIf(queue -> queue.unmet.isEmpty() && queue.due.isEmpty());
        return hasDue() || !step.hasRoom();
    }

    private void release() {
        while (hasDue() && step.hasRoom()) {
            offer(turns.iterator().next());
        }
    }

    private void offer(Queue queue) {
        long begun = nanoTime.getAsLong();
        Ticket ticket = queue.due.remove();
        Rejection held = store.get(ticket.key());
        Rejection unmet = attempt.apply(held);
        if (unmet == null || unmet.getCause() != held.getCause()) {
            store.put(ticket.key(), unmet);
        }
        if (unmet == null) {
            queue.bytes -= ticket.bytes();
        } else {
            queue.unmet.add(ticket);
        }
        turns.remove(queue);
        if (!queue.due.isEmpty()) {
            turns.add(queue);
        }
        count(ticket, begun);
    }

    private void rejectOldest(Queue queue) {
        long begun = nanoTime.getAsLong();
        Ticket oldest = queue.unmet.remove();
        queue.bytes -= oldest.bytes();
        reject.accept(store.delete(oldest.key()));
        count(oldest, begun);
    }

    private void count(Ticket ticket, long begun) {
        step.frames++;
        step.bytes += ticket.bytes();
        step.nanos += nanoTime.getAsLong() - begun;
    }

    private static Instant waitBegan(Ticket ticket, Instant opened) {
        return ticket.arrival().equals(Instant.EPOCH) ? opened : ticket.arrival();
    }

    private Queue queue(Rejection frame) {
        return queues.computeIfAbsent(frame.getSensor(), sensor -> new Queue());
    }

    private static Ticket ticket(Queue queue, String key, Rejection frame, Instant arrival) {
        queue.bytes += frame.getValue().remaining();
        return new Ticket(key, frame.getValue().remaining(), arrival);
    }
}
