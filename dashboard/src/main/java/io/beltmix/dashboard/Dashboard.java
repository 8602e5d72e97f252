package io.beltmix.dashboard;

import io.beltmix.client.history.PlantHistory;
import io.beltmix.client.picture.LabView;
import io.beltmix.client.picture.LivePicture;
import io.beltmix.client.picture.Picture;
import io.beltmix.client.picture.PictureFeed;
import io.beltmix.client.text.SummaryRows;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.Header;
import io.javalin.util.JavalinBindException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The web server. It answers GET only, and each answer is a copy of a part of the picture. */
public final class Dashboard implements AutoCloseable {

    /** For probes, which have no password. It tells only how the dashboard stands with Kafka. */
    private static final String HEALTH = "/health";

    private final Supplier<Picture> picture;
    private final Supplier<LivePicture.Link> link;
    private final Runnable onClose;
    private final String notice;
    private final HistoryRoutes history;
    private final String host;
    private final Javalin server;

    /** Where the dashboard listens. Port 0 stands for a free one. */
    public record Address(String host, int port, @Nullable String password) {
        /** Leaves out the password. */
        @Override
        public String toString() {
            return host + ":" + port;
        }
    }

    /** What every page is told. {@code page} is null where the sensor or lot is unknown. */
    record Answer(
            long now,
            LivePicture.Link link,
            String notice,
            int activeAlarms,
            @Nullable Object page) {}

    Dashboard(
            Supplier<Picture> picture,
            Supplier<LivePicture.Link> link,
            Runnable onClose,
            Address address,
            String notice,
            @Nullable PlantHistory history,
            Duration patience) {
        this.history = new HistoryRoutes(history);
        this.picture = picture;
        this.link = link;
        this.onClose = onClose;
        this.notice = notice;
        this.host = address.host();
        try {
            server = Javalin.create(config -> {
                        config.jetty.addConnector((jetty, http) ->
                                Connections.connector(jetty, http, address.host(), address.port(), patience));
                        configure(config, new Access(address.password()));
                    })
                    .start();
        } catch (JavalinBindException refused) {
            onClose.run();
            throw new UncheckedIOException(
                    new IOException("The dashboard cannot listen on " + address + ". Choose another --port.", refused));
        }
    }

    /** Takes over the feed. The notice, such as "Simulated data", stands on every page unless it is empty. */
    public static Dashboard start(PictureFeed feed, Address address, String notice) {
        return start(feed, address, notice, null);
    }

    public static Dashboard start(PictureFeed feed, Address address, String notice, @Nullable PlantHistory history) {
        return new Dashboard(feed::picture, feed::link, feed::close, address, notice, history, Connections.PATIENCE);
    }

    public String url() {
        String name = host.equals("0.0.0.0") || host.equals("::") ? "localhost" : host;
        return "http://" + (name.contains(":") ? "[" + name + "]" : name) + ":" + server.port() + "/";
    }

    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        onClose.run();
        server.stop();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void configure(JavalinConfig config, Access access) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.routes.before(request -> {
            if (!request.path().equals(HEALTH)) {
                access.check(request);
            }
        });
        config.routes.get(HEALTH, request -> request.result(link.get() + "\n"));
        config.routes.get("/api/overview", page((now, request) -> now.overview()));
        config.routes.get(
                "/api/sensor",
                page((now, request) -> now.sensor(
                                text(request, "sensor"),
                                request.queryParamAsClass("seconds", Integer.class)
                                        .getOrDefault(300),
                                text(request, "material"))
                        .orElse(null)));
        config.routes.get("/api/alarms", page((now, request) -> now.alarms()));
        config.routes.get("/api/lots", page((now, request) -> now.lots()));
        config.routes.get(
                "/api/lot",
                page((now, request) ->
                        now.lot(text(request, "sensor"), text(request, "lot")).orElse(null)));
        config.routes.get(
                "/api/lab", page((now, request) -> LabView.all(now.picture().labChecks())));
        history.addTo(config, content -> page((now, request) -> content.apply(request)));
        config.routes.get("/", request -> Assets.serve(request, "index.html"));
        config.routes.get("/assets/{name}", request -> Assets.serve(request, request.pathParam("name")));
        config.routes.get("/lots.csv", request -> download(request, picture.get()));
    }

    private Handler page(BiFunction<Pages, Context, @Nullable Object> content) {
        return request -> {
            Picture now = picture.get();
            request.json(new Answer(
                    System.currentTimeMillis(),
                    link.get(),
                    notice,
                    now.activeAlarms().size(),
                    content.apply(new Pages(now), request)));
        };
    }

    private static void download(Context request, Picture picture) {
        // The byte-order mark makes Excel read names in UTF-8.
        StringWriter text = new StringWriter().append('\uFEFF');
        SummaryRows rows = SummaryRows.ofLots(new PrintWriter(text), picture::jointVerdict);
        picture.lots().forEach(rows::print);
        request.contentType("text/csv; charset=utf-8")
                .header(Header.CONTENT_DISPOSITION, "attachment; filename=\"lots.csv\"")
                .result(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    private static String text(Context request, String name) {
        return Objects.requireNonNullElse(request.queryParam(name), "");
    }
}
