package io.beltmix.streams.summaries;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.schemas.Summary;
import io.beltmix.streams.MemoryStore;
import io.beltmix.streams.quality.Bookmark;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class SummarySeriesTest {
    private final MemoryStore<Summary> store = new MemoryStore<>();
    private final Bookmark bookmark = Bookmark.newBuilder().build();
    private final Map<String, Long> published = new TreeMap<>();

    @Test
    void aFrameForADroppedIntervalDoesNotReplaceItsSummary() {
        SummarySeries series = series();
        for (String interval : new String[] {"1", "1", "2", "3", "4", "1"}) {
            add(series, interval);
            publish(series);
        }

        assertThat(published).isEqualTo(Map.of("s\t1", 2L, "s\t2", 1L, "s\t3", 1L, "s\t4", 1L));
        assertThat(store.approximateNumEntries()).isEqualTo(2);
    }

    @Test
    void whatWasNotYetPublishedAtACrashIsPublishedAfterIt() {
        add(series(), "1");

        publish(series());

        assertThat(published).isEqualTo(Map.of("s\t1", 1L));
    }

    private SummarySeries series() {
        return new SummarySeries("s", store, bookmark, 2);
    }

    private void publish(SummarySeries series) {
        series.publish((key, summary) -> published.put(key, summary.getReadings()));
    }

    private static void add(SummarySeries series, String interval) {
        Supplier<Summary> empty = () -> Summaries.empty("s", null, Instant.EPOCH, Instant.EPOCH);
        series.open("s\t" + interval, empty);
        series.change("s\t" + interval, empty, summary -> summary.setReadings(summary.getReadings() + 1));
    }
}
