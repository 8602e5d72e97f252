package io.beltmix.client.picture;

import io.beltmix.schemas.Summary;
import java.util.List;

/** The line as it is now. Each call returns a copy, and any thread may call. */
public interface LivePicture extends AutoCloseable {
    /** How the picture stands with Kafka. Unless it is {@code LIVE}, what it shows may be old. */
    enum Link {
        LOADING,
        LIVE,
        LOST
    }

    Link link();

    /** In the order of their ids. */
    List<SensorStatus> sensors();

    /** The alarms that are raised, the newest first. */
    List<AlarmEpisode> activeAlarms();

    /** The summaries of the latest lots, the newest first. */
    List<Summary> lots();

    @Override
    void close();
}
