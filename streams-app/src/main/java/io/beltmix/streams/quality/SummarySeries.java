package io.beltmix.streams.quality;

import io.beltmix.schemas.Summary;
import io.beltmix.streams.flow.Store;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One sensor's summaries of one kind: by interval, or by lot.
 *
 * <p>There is no grace period after which a frame is lost. A late frame revises its summary, which is published again
 * under the same key. The final numbers therefore do not depend on when anything was published.
 */
final class SummarySeries {
    private static final int MOST_UNPUBLISHED = 8;

    private final String sensor;
    private final KeyValueStore<String, Summary> store;
    private final Bookmark bookmark;
    private final long capacity;
    private final BiConsumer<String, Summary> publisher;
    private @Nullable Summary open;

    /** Past the capacity, the summary with the lowest key is dropped, and frames for it are no longer taken. */
    SummarySeries(
            String sensor,
            KeyValueStore<String, Summary> store,
            Bookmark bookmark,
            long capacity,
            BiConsumer<String, Summary> publisher) {
        this.sensor = sensor;
        this.store = store;
        this.bookmark = bookmark;
        this.capacity = capacity;
        this.publisher = publisher;
        this.open = bookmark.getOpen() == null ? null : store.get(bookmark.getOpen());
    }

    /** The summary of the sensor's latest frame, unless it was closed. */
    @Nullable
    Summary open() {
        return open;
    }

    /** Adds a reading to the summary with the key. Unless the reading is late, that summary becomes the open one. */
    void add(String key, Supplier<Summary> empty, Observation seen, boolean late) {
        Summary summary = key.equals(bookmark.getOpen()) ? open : null;
        if (summary == null) {
            if (key.compareTo(bookmark.getDropped()) <= 0) {
                return;
            }
            summary = store.get(key);
            if (summary == null) {
                summary = empty.get();
                bookmark.setCount(bookmark.getCount() + 1);
            }
            if (!late) {
                close();
                summary.setClosed(false);
                bookmark.setOpen(key);
                open = summary;
            }
        }
        Summaries.add(summary, seen);
        save(key, summary);
        if (bookmark.getCount() > capacity) {
            dropOldest();
        }
    }

    void close() {
        String key = bookmark.getOpen();
        if (key != null && open != null) {
            open.setClosed(true);
            save(key, open);
        }
        bookmark.setOpen(null);
        open = null;
    }

    /** Publishes what has changed, and says whether anything had. */
    boolean publish() {
        boolean any = !bookmark.getUnpublished().isEmpty();
        bookmark.getUnpublished().forEach(key -> publisher.accept(key, store.get(key)));
        bookmark.getUnpublished().clear();
        return any;
    }

    private void save(String key, Summary summary) {
        store.put(key, summary);
        if (!bookmark.getUnpublished().contains(key)) {
            bookmark.getUnpublished().add(key);
        }
        if (bookmark.getUnpublished().size() > MOST_UNPUBLISHED) {
            publish();
        }
    }

    private void dropOldest() {
        String from = bookmark.getDropped().isEmpty() ? Store.key(sensor, "") : bookmark.getDropped();
        String oldest;
        try (KeyValueIterator<String, Summary> kept = store.range(from, Store.key(sensor, "~"))) {
            oldest = kept.next().key;
        }
        if (oldest.equals(bookmark.getOpen())) {
            close();
        }
        publish();
        store.put(oldest, null);
        bookmark.setDropped(oldest);
        bookmark.setCount(bookmark.getCount() - 1);
    }
}
