package io.beltmix.dashboard;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.InputStream;
import java.util.Map;

/** The pages' own files and the chart library, all from the class path, so that no internet is needed. */
final class Assets {
    private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private Assets() {}

    static void serve(Context request, String name) {
        String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
        InputStream bytes = type != null && name.matches("\\w+(\\.\\w+)+")
                ? Assets.class.getResourceAsStream((name.startsWith("uPlot") ? CHARTS : "web/") + name)
                : null;
        if (bytes == null) {
            throw new NotFoundResponse();
        }
        request.contentType(type + "; charset=utf-8").result(bytes);
    }
}
