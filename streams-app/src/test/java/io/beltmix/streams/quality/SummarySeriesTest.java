package io.beltmix.streams.quality;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.schemas.Composition;
import io.beltmix.schemas.Specification;
import io.beltmix.schemas.Summary;
import io.beltmix.streams.MemoryStore;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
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
        }
        series.publish();

        assertThat(published).isEqualTo(Map.of("s\t1", 2L, "s\t2", 1L, "s\t3", 1L, "s\t4", 1L));
        assertThat(store.approximateNumEntries()).isEqualTo(2);
    }

    @Test
    void whatWasNotYetPublishedAtACrashIsPublishedAfterIt() {
        add(series(), "1");

        series().publish();

        assertThat(published).isEqualTo(Map.of("s\t1", 1L));
    }

    private SummarySeries series() {
        return new SummarySeries("s", store, bookmark, 2, (key, summary) -> published.put(key, summary.getReadings()));
    }

    private static void add(SummarySeries series, String interval) {
        Composition event = new Composition();
        event.setCaptureTime(Instant.EPOCH);
        event.setStatus("belt");
        series.add(
                "s\t" + interval,
                () -> Summaries.empty("s", null, Instant.EPOCH, Instant.EPOCH),
                new Observation(event, new Specification(), null, 0),
                false);
    }
}
