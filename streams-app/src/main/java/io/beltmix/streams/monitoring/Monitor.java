package io.beltmix.streams.monitoring;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.streams.cluster.Configuration;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.apache.kafka.streams.KafkaStreams;

/** Serves {@code /health/live}, {@code /health/ready} and {@code /metrics}. */
public final class Monitor implements AutoCloseable {
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ConsumerLag lag;
    private final Supplier<KafkaStreams.State> state;

    /** Port 0 stands for a free one. */
    public Monitor(
            InetSocketAddress address,
            Cluster cluster,
            String group,
            Instance instance,
            PrometheusMeterRegistry meters) {
        state = instance::state;
        try {
            server = HttpServer.create(address, 0);
        } catch (IOException refused) {
            throw new BadInputException(
                    "Health and metrics cannot be served on port " + address.getPort() + " of "
                            + address.getHostString() + " (" + refused.getMessage() + "). Choose another "
                            + Configuration.MONITOR_PORT + ".",
                    refused);
        }
        lag = new ConsumerLag(cluster, group, meters);
        new JvmMemoryMetrics().bindTo(meters);
        new ProcessorMetrics().bindTo(meters);
        Gauge.builder("beltmix.ready", () -> isReady() ? 1 : 0)
                .description("Whether the analyser is running and Kafka answers")
                .register(meters);
        server.createContext("/health/live", request -> answer(request, isLive(state.get()), words()));
        server.createContext("/health/ready", request -> answer(request, isReady(), words()));
        server.createContext("/metrics", request -> answer(request, true, meters.scrape()));
        server.setExecutor(threads);
        server.start();
    }

    public String url() {
        String host = server.getAddress().getHostString();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + server.getAddress().getPort() + "/metrics";
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        lag.close();
    }

    /** A restart mends a failed instance, but would only prolong a rebalance or an outage of Kafka. */
    static boolean isLive(KafkaStreams.State state) {
        return switch (state) {
            case CREATED, REBALANCING, RUNNING, PENDING_SHUTDOWN -> true;
            case NOT_RUNNING, PENDING_ERROR, ERROR -> false;
        };
    }

    private boolean isReady() {
        return state.get() == KafkaStreams.State.RUNNING && lag.clusterAnswers();
    }

    private String words() {
        return state.get() + (lag.clusterAnswers() ? "\n" : ", but Kafka does not answer\n");
    }

    private static void answer(HttpExchange request, boolean well, String text) throws IOException {
        try (request) {
            byte[] body = text.getBytes(StandardCharsets.UTF_8);
            boolean head = request.getRequestMethod().equals("HEAD");
            request.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
            request.sendResponseHeaders(well ? 200 : 503, head ? -1 : body.length);
            if (!head) {
                request.getResponseBody().write(body);
            }
        }
    }
}
