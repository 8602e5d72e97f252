package io.beltmix.dashboard;

import io.beltmix.client.history.Course;
import io.beltmix.client.history.HistoryException;
import io.beltmix.client.history.PlantHistory;
import io.beltmix.client.history.SensorPeriod;
import io.beltmix.client.picture.ActionView;
import io.beltmix.client.picture.AlarmEpisode;
import io.beltmix.client.picture.Decisions;
import io.beltmix.client.picture.Picture;
import io.beltmix.client.text.SummaryRows;
import io.beltmix.schemas.Summary;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The pages and downloads that come from the history. */
final class HistoryRoutes {
    private static final int MOST_ROWS = 100;
    /** A month of one-minute intervals, or five years of hours. A download is made whole before any of it is sent. */
    private static final int MOST_SUMMARIES = 50_000;
    /** As many as a picture keeps. */
    private static final int MOST_LOTS = 10_000;

    private static final String NONE = "This dashboard has no history. Start it with --history, and name "
            + "the database that 'beltmix serve' or 'beltmix link' writes.";

    private final @Nullable PlantHistory history;
    private final SlowAnswers<HistoryPage> answers =
            new SlowAnswers<>(HistoryPage.of(null), HistoryPage.of("The history's database does not answer."));
    /** Each holds a thread of the server's and some tens of megabytes. */
    private final Semaphore downloads = new Semaphore(2);

    /**
     * With no {@code standing} and no {@code problem}, the answer is still to come.
     *
     * @param asked when the database was asked, in milliseconds since 1970
     * @param shown a {@link PeriodPage}, a lot's report, its certificate, or the lots that were found, if there is any
     */
    record HistoryPage(
            long asked,
            PlantHistory.@Nullable Standing standing,
            @Nullable String problem,
            @Nullable Object shown) {
        static HistoryPage of(@Nullable String problem) {
            return new HistoryPage(0, null, problem, null);
        }
    }

    record PeriodPage(
            String sensor,
            Course course,
            List<Long> calibrationChanges,
            boolean cutsIntervals,
            List<Pages.LotRow> lots,
            long lotCount,
            List<AlarmEpisode> alarms,
            long alarmCount,
            List<ActionView> actions) {}

    /** An address's parameters. One that is left out is empty. */
    private record Request(String sensor, String from, String to, String lot, String revision, String find) {
        static Request of(Context request) {
            return new Request(
                    Requests.parameter(request, "sensor"),
                    Requests.parameter(request, "from"),
                    Requests.parameter(request, "to"),
                    Requests.parameter(request, "lot"),
                    Requests.parameter(request, "revision"),
                    Requests.parameter(request, "find").strip());
        }

        /** By default, the day that ends with this hour. */
        SensorPeriod period(String chosen) {
            Instant end =
                    to.isEmpty() ? Instant.now().truncatedTo(ChronoUnit.HOURS).plus(Duration.ofHours(1)) : time(to);
            return new SensorPeriod(chosen, from.isEmpty() ? end.minus(Duration.ofDays(1)) : time(from), end);
        }

        private static Instant time(String text) {
            try {
                return OffsetDateTime.parse(text).toInstant().truncatedTo(ChronoUnit.SECONDS);
            } catch (DateTimeParseException unreadable) {
                throw new HistoryException("'" + text + "' is not a time. Write it like 2026-03-01T06:00Z.");
            }
        }
    }

    HistoryRoutes(@Nullable PlantHistory history) {
        this.history = history;
    }

    /** @param page wraps a page's content in what every page is told */
    void addTo(JavalinConfig config, Function<Function<Context, @Nullable Object>, Handler> page) {
        config.routes.get("/api/history", page.apply(request -> answer(Request.of(request))));
        config.routes.get("/history.csv", this::download);
    }

    private HistoryPage answer(Request request) {
        PlantHistory past = history;
        return past == null ? HistoryPage.of(NONE) : answers.to(request, () -> page(past, request));
    }

    private static HistoryPage page(PlantHistory past, Request request) {
        long asked = System.currentTimeMillis();
        PlantHistory.Standing standing = null;
        try {
            standing = past.standing();
            return new HistoryPage(asked, standing, null, shown(past, request, standing.sensors()));
        } catch (HistoryException failure) {
            return new HistoryPage(asked, standing, failure.getMessage(), null);
        }
    }

    private static @Nullable Object shown(PlantHistory past, Request request, List<String> sensors) {
        if (request.revision().matches("\\d{1,9}")) {
            return past.lot(request.lot())
                    .decisions()
                    .certificate(request.lot(), Integer.parseInt(request.revision()))
                    .orElse(null);
        }
        if (!request.lot().isEmpty()) {
            return new Pages(past.lot(request.lot()))
                    .lot(request.sensor(), request.lot())
                    .orElse(null);
        }
        if (!request.find().isEmpty()) {
            Picture found = past.findLots(request.find(), MOST_ROWS);
            return rows(found.lots(), found);
        }
        if (sensors.isEmpty()) {
            return null;
        }
        SensorPeriod period =
                request.period(known(request.sensor().isEmpty() ? sensors.get(0) : request.sensor(), sensors));
        PlantHistory.Happenings all = past.happenings(period, MOST_ROWS);
        return new PeriodPage(
                period.sensor(),
                Course.of(past, period, Instant.now()),
                all.calibrationChanges(),
                all.cutsIntervals(),
                rows(all.lots(), all.picture()),
                all.lotCount(),
                all.picture().alarms().toList(),
                all.alarmCount(),
                all.actions());
    }

    private static List<Pages.LotRow> rows(List<Summary> lots, Picture picture) {
        Decisions decisions = picture.decisions();
        return lots.stream()
                .map(picture::view)
                .map(lot -> Pages.row(lot, decisions))
                .toList();
    }

    private static String known(String sensor, List<String> sensors) {
        if (!sensors.contains(sensor)) {
            throw new HistoryException("The history has no sensor '" + sensor + "'.");
        }
        return sensor;
    }

    private void download(Context request) {
        request.contentType("text/plain; charset=utf-8");
        if (history == null) {
            request.status(HttpStatus.NOT_FOUND).result(NONE);
        } else if (!downloads.tryAcquire()) {
            request.status(HttpStatus.SERVICE_UNAVAILABLE)
                    .result("Other downloads are under way. Try again in a moment.");
        } else {
            HttpStatus refusal = HttpStatus.SERVICE_UNAVAILABLE;
            try {
                List<String> sensors = history.standing().sensors();
                refusal = HttpStatus.BAD_REQUEST;
                Request asked = Request.of(request);
                String rows = Objects.requireNonNullElse(request.queryParam("rows"), "intervals");
                SensorPeriod period = asked.period(known(asked.sensor(), sensors));
                PlantHistory past = history;
                Requests.csv(request, rows + ".csv", out -> print(past, period, rows, out));
            } catch (HistoryException failure) {
                request.status(refusal).result(String.valueOf(failure.getMessage()));
            } finally {
                downloads.release();
            }
        }
    }

    private static void print(PlantHistory past, SensorPeriod period, String rows, PrintWriter out) {
        switch (rows) {
            case "intervals" -> printSummaries(past, period, PlantHistory.Grain.INTERVAL, out);
            case "hours" -> printSummaries(past, period, PlantHistory.Grain.HOUR, out);
            case "lots" -> {
                PlantHistory.Happenings all = past.happenings(period, MOST_LOTS);
                requireAtMost(all.lotCount(), MOST_LOTS, rows);
                all.lots()
                        .forEach(
                                SummaryRows.ofLots(out, all.picture()::jointVerdict, all.picture()::lastDecision)
                                        ::print);
            }
            default -> throw new HistoryException("The rows can be intervals, hours or lots.");
        }
    }

    private static void printSummaries(
            PlantHistory past, SensorPeriod period, PlantHistory.Grain grain, PrintWriter out) {
        SummaryRows rows = SummaryRows.ofIntervals(out);
        AtomicLong count = new AtomicLong();
        past.summaries(period, grain, summary -> {
            requireAtMost(count.incrementAndGet(), MOST_SUMMARIES, SummaryRows.word(grain) + "s");
            rows.print(summary);
        });
    }

    private static void requireAtMost(long count, int most, String rows) {
        if (count > most) {
            throw new HistoryException(String.format(
                    Locale.ROOT,
                    "A download holds at most %,d %s. Choose a shorter period, or ask the database.",
                    most,
                    rows));
        }
    }
}
