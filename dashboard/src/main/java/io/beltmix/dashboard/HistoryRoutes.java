package io.beltmix.dashboard;

import io.beltmix.client.history.PlantHistory;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The pages and downloads that come from the history. */
record HistoryRoutes(@Nullable PlantHistory history) {
    /** @param page wraps a page's content in what every page is told */
    void addTo(JavalinConfig config, Function<Function<Context, @Nullable Object>, Handler> page) {
        config.routes.get("/api/history", page.apply(request -> null));
    }
}
