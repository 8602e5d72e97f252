package io.beltmix.streams.analysis;

import io.beltmix.schemas.Rejection;
import io.beltmix.streams.flow.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Frames that came before their calibration or band set, in the order of their arrival. The bounds hold for each
 * sensor alone, and past any of them that sensor's oldest frame is rejected.
 */
final class WaitingRoom {
    static final Duration LONGEST_WAIT = Duration.ofSeconds(60);
    static final int MOST_FRAMES = 50_000;
    static final long MOST_BYTES = 256L << 20;

    private final KeyValueStore<String, Rejection> store;
    private final Consumer<Rejection> reject;
    private final Map<String, Queue> queues = new HashMap<>();
    private @Nullable Instant opened;

    private record Ticket(String key, int bytes, Instant arrival) {}

    private static final class Queue {
        private final Deque<Ticket> tickets = new ArrayDeque<>();
        private long bytes;

        void add(Ticket ticket) {
            tickets.add(ticket);
            bytes += ticket.bytes();
        }

        Ticket take() {
            Ticket oldest = tickets.remove();
            bytes -= oldest.bytes();
            return oldest;
        }
    }

    WaitingRoom(KeyValueStore<String, Rejection> store, Consumer<Rejection> reject) {
        this.store = store;
        this.reject = reject;
        try (KeyValueIterator<String, Rejection> held = store.all()) {
            held.forEachRemaining(frame -> enqueue(frame.key, frame.value, Instant.EPOCH));
        }
    }

    void add(Rejection frame, Instant now) {
        String key = Store.key(frame.getSensor(), HexFormat.of().toHexDigits(frame.getOffset()));
        store.put(key, frame);
        Queue queue = enqueue(key, frame, now);
        while (queue.tickets.size() > MOST_FRAMES || queue.bytes > MOST_BYTES) {
            reject.accept(store.delete(queue.take().key()));
        }
    }

    /** Offers each of the sensor's frames again. The attempt returns null when it has dealt with the frame. */
    void retry(String sensor, Function<Rejection, @Nullable Rejection> attempt) {
        Queue queue = queues.get(sensor);
        for (int left = queue == null ? 0 : queue.tickets.size(); queue != null && left > 0; left--) {
            Ticket ticket = queue.take();
            Rejection held = store.get(ticket.key());
            Rejection unmet = attempt.apply(held);
            if (unmet == null || unmet.getCause() != held.getCause()) {
                store.put(ticket.key(), unmet);
            }
            if (unmet != null) {
                queue.add(ticket);
            }
        }
    }

    /** Time in which the analyser was down does not count: the calibration may be in its topic, still unread. */
    void expire(Instant now) {
        if (opened == null) {
            opened = now;
        }
        Instant tooEarly = now.minus(LONGEST_WAIT);
        for (Queue queue : queues.values()) {
            while (!queue.tickets.isEmpty()
                    && !waitBegan(queue.tickets.element(), opened).isAfter(tooEarly)) {
                reject.accept(store.delete(queue.take().key()));
            }
        }
        queues.values().removeIf(queue -> queue.tickets.isEmpty());
    }

    private static Instant waitBegan(Ticket ticket, Instant opened) {
        return ticket.arrival().equals(Instant.EPOCH) ? opened : ticket.arrival();
    }

    private Queue enqueue(String key, Rejection frame, Instant arrival) {
        Queue queue = queues.computeIfAbsent(frame.getSensor(), sensor -> new Queue());
        queue.add(new Ticket(key, frame.getValue().remaining(), arrival));
        return queue;
    }
}
