package io.beltmix.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.client.picture.LivePicture;
import io.beltmix.client.picture.Picture;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class DashboardTest {
    private final Picture picture = new Picture(Clock.systemUTC());

    @Test
    void aPasswordGuardsAllButTheProbe() throws Exception {
        Dashboard.Address address = new Dashboard.Address("127.0.0.1", 0, "pa:ss");
        String login = "Basic " + Base64.getEncoder().encodeToString("any:pa:ss".getBytes(StandardCharsets.UTF_8));
        try (Dashboard dashboard = new Dashboard(() -> picture, () -> LivePicture.Link.LIVE, () -> {}, address, "")) {
            for (String path : List.of("", "api/overview", "lots.csv", "assets/app.js")) {
                assertThat(get(dashboard.url() + path).statusCode()).isEqualTo(401);
                assertThat(get(dashboard.url() + path, "Authorization", "Basic YTpi")
                                .statusCode())
                        .isEqualTo(401);
                assertThat(get(dashboard.url() + path, "Authorization", login).statusCode())
                        .isEqualTo(200);
            }
            assertThat(get(dashboard.url() + "health").body()).isEqualTo("LIVE\n");
        }
    }

    private static HttpResponse<String> get(String url, String... headers) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url));
        return HttpClient.newHttpClient()
                .send(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofString());
    }
}
