package io.beltmix.dashboard;

import io.javalin.http.Context;
import io.javalin.http.Header;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Consumer;

/** What the routes have in common in reading a request, and in answering with a file. */
final class Requests {
    private Requests() {}

    /** From the address. One that is missing is empty. */
    static String parameter(Context request, String name) {
        return Objects.requireNonNullElse(request.queryParam(name), "");
    }

    /** From a form. One that is missing is empty. */
    static String field(Context request, String name) {
        return Objects.requireNonNullElse(request.formParam(name), "");
    }

    static void csv(Context request, String name, Consumer<PrintWriter> rows) {
        // The byte-order mark makes Excel read names in UTF-8.
        StringWriter text = new StringWriter().append('\uFEFF');
        rows.accept(new PrintWriter(text));
        request.contentType("text/csv; charset=utf-8")
                .header(Header.CONTENT_DISPOSITION, "attachment; filename=\"" + name + "\"")
                .result(text.toString().getBytes(StandardCharsets.UTF_8));
    }
}
