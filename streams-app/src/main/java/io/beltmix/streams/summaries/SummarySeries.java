package io.beltmix.streams.summaries;

import io.beltmix.schemas.Summary;
import io.beltmix.streams.flow.Store;
import io.beltmix.streams.quality.Bookmark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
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
public final class SummarySeries {
    private static final int MOST_UNPUBLISHED = 8;

    private final String sensor;
    private final KeyValueStore<String, Summary> store;
    private final Bookmark bookmark;
    private final long capacity;

    private @Nullable Summary open;
    private @Nullable String publishedOpen;

    /** Past the capacity, the summary with the lowest key is dropped, and frames for it are no longer taken. */
    public SummarySeries(String sensor, KeyValueStore<String, Summary> store, Bookmark bookmark, long capacity) {
        this.sensor = sensor;
        this.store = store;
        this.bookmark = bookmark;
        this.capacity = capacity;

        this.open = bookmark.getOpen() == null ? null : store.get(bookmark.getOpen());
    }

    /** The summary of the sensor's latest frame, unless it was closed. */
    public @Nullable Summary open() {
        return open;
    }

    public boolean isOpen(String key) {
        return key.equals(bookmark.getOpen());
    }

    public @Nullable Summary get(String key) {
        return isOpen(key) ? open : store.get(key);
    }

    /** Makes the summary with the key the open one. */
    public void open(String key, Supplier<Summary> empty) {
        if (!isOpen(key)) {
            close();
            change(key, empty, summary -> {
                summary.setClosed(false);
                bookmark.setOpen(key);
                open = summary;
            });
        }
    }

    /** Changes the summary with the key, or a new one, and notes that it is to be published. */
    public void change(String key, Supplier<Summary> empty, Consumer<Summary> change) {
        Summary summary = get(key);
        if (summary == null) {
            if (key.compareTo(bookmark.getDropped()) <= 0) {
                return;
            }
            summary = empty.get();
            bookmark.setCount(bookmark.getCount() + 1);
        }
        change.accept(summary);
        store.put(key, summary);
        touch(key);
    }

    /** Notes that what is published for a key has changed. */
    public void touch(String key) {
        if (!bookmark.getUnpublished().contains(key)) {
            bookmark.getUnpublished().add(key);
        }
    }

    public void close() {
        String key = bookmark.getOpen();
        if (key != null && open != null) {
            open.setClosed(true);
            store.put(key, open);
            touch(key);
        }
        bookmark.setOpen(null);
        open = null;
    }

    /** Whether so much has changed that publishing should not wait for the next tick. */
    public boolean isDue() {
        return bookmark.getUnpublished().size() > MOST_UNPUBLISHED;
    }

    /** Whether more has happened than that the open summary has grown. */
    public boolean hasNews() {
        return bookmark.getUnpublished().stream().anyMatch(key -> !isOpen(key) || !key.equals(publishedOpen));
    }

    /** Hands over what has changed, and says whether anything had. */
    public boolean publish(BiConsumer<String, Summary> publisher) {
        List<String> keys = List.copyOf(bookmark.getUnpublished());
        bookmark.getUnpublished().clear();
        publishedOpen = bookmark.getOpen();
        for (String key : keys) {
            Summary summary = get(key);
            if (summary != null) {
                publisher.accept(key, summary);
            }
        }
        while (bookmark.getCount() > capacity) {
            dropOldest();
        }
        return !keys.isEmpty();
    }

    /** The summaries from one key up to another, at most so many. */
    public List<Summary> range(String from, String to, int most) {
        List<Summary> found = new ArrayList<>();
        try (KeyValueIterator<String, Summary> kept = store.range(from, to)) {
            while (found.size() < most && kept.hasNext()) {
                found.add(kept.next().value);
            }
        }
        return found;
    }

    private void dropOldest() {
        String from = bookmark.getDropped().isEmpty() ? Store.key(sensor, "") : bookmark.getDropped();
        String oldest;
        try (KeyValueIterator<String, Summary> kept = store.range(from, Store.after(sensor))) {
            oldest = kept.next().key;
        }
        if (isOpen(oldest)) {
            close();
        }
        store.put(oldest, null);
        bookmark.setDropped(oldest);
        bookmark.setCount(bookmark.getCount() - 1);
    }
}
