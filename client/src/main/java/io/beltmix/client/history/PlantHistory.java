package io.beltmix.client.history;

import io.beltmix.client.picture.ActionView;
import io.beltmix.client.picture.Picture;
import io.beltmix.schemas.Summary;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The past of the line. It is safe to share between threads. Each call asks a database, so it may take long, and gives
 * a {@link HistoryException} if there is no answer.
 */
public interface PlantHistory extends AutoCloseable {
    /** How finely a period's summaries come. */
    enum Grain {
        INTERVAL,
        /** Whole hours of UTC, and single intervals for what is left at either end. */
        HOUR
    }

    /**
     * How far the history can be trusted. Times are milliseconds since 1970.
     *
     * @param completeAt when it last held all that the topics held; null while it is filled for the first time
     * @param fault why this program cannot write it now
     * @param losses the latest times at which it had to do without records, the newest first
     */
    record Standing(
            List<String> sensors,
            @Nullable Long completeAt,
            @Nullable String fault,
            List<Loss> losses) {}

    record Loss(long noticed, String message) {}

    /**
     * What happened in a period.
     *
     * @param lots the newest that reach into it
     * @param lotCount how many reach into it, which may be more
     * @param picture those lots on all their sensors, and the newest alarms, with what people did about either
     * @param alarmCount how many alarms reach into it
     * @param actions the newest that were done in it
     * @param calibrationChanges when another calibration took over, in seconds since 1970
     * @param cutsIntervals whether it begins or ends within an interval
     */
    record Happenings(
            List<Summary> lots,
            long lotCount,
            Picture picture,
            long alarmCount,
            List<ActionView> actions,
            List<Long> calibrationChanges,
            boolean cutsIntervals) {}

    Standing standing();

    /** Hands over the summaries that begin in the period, the oldest first. */
    void summaries(SensorPeriod period, Grain grain, Consumer<Summary> handler);

    /** With at most so many lots, alarms and actions. */
    Happenings happenings(SensorPeriod period, int most);

    /** The newest lots of any sensor whose ids contain a text, whatever its letter case. */
    Picture findLots(String part, int most);

    /** A lot on all its sensors, with its verdicts, alarms, lab checks, releases and holds. */
    Picture lot(String lot);

    @Override
    void close();
}
