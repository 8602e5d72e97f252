package io.beltmix.benchmarks.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Headless Chromium, through the WebDriver protocol of the {@code chromedriver} on the path. */
final class Chromium implements AutoCloseable {
    private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient web =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver = new ProcessBuilder("chromedriver", "--port=0")
            .redirectErrorStream(true)
            .start();
    private final String session;

    Chromium() throws IOException, InterruptedException {
        try {
            String address = "http://127.0.0.1:"
                    + driver.inputReader()
                            .lines()
                            .map(STARTED::matcher)
                            .filter(Matcher::find)
                            .findFirst()
                            .orElseThrow(() -> new IOException("chromedriver did not start."))
                            .group(1)
                    + "/session";
            List<String> flags =
                    List.of("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1400,900");
            session = address + "/"
                    + post(
                                    address,
                                    Map.of(
                                            "capabilities",
                                            Map.of("alwaysMatch", Map.of("goog:chromeOptions", Map.of("args", flags)))))
                            .path("sessionId")
                            .asText();
        } catch (IOException failure) {
            close();
            throw failure;
        }
    }

    void open(String url) throws IOException, InterruptedException {
        post(session + "/url", Map.of("url", url));
    }

    /** Runs a script, which hands a number to {@code arguments[1]}. */
    double run(String script, String argument) throws IOException, InterruptedException {
        return post(session + "/execute/async", Map.of("script", script, "args", List.of(argument)))
                .asDouble();
    }

    @Override
    public void close() {
        driver.descendants().forEach(ProcessHandle::destroy);
        driver.destroy();
    }

    private JsonNode post(String url, Map<String, ?> body) throws IOException, InterruptedException {
        HttpResponse<String> answer = web.send(
                HttpRequest.newBuilder(URI.create(url))
                        .POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 200) {
            throw new IOException("Chromium: " + answer.body());
        }
        return JSON.readTree(answer.body()).path("value");
    }
}
