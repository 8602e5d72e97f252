package io.beltmix.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/**
 * A schema registry that speaks Confluent's REST interface. A user and password in the address are sent as basic
 * authentication, and appear in no message. It is safe to share between threads.
 */
public final class Registry {
    private static final String CONTENT_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final ObjectMapper JSON = new ObjectMapper();

    /** How long a failed look-up stands. Otherwise each of a flood of bad records would wait for the registry. */
    private static final Duration RESPITE = Duration.ofSeconds(10);

    private static final int MOST_UNKNOWN_IDS = 100;

    private final String address;
    private final @Nullable String credentials;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(PATIENCE)
            .build();
    private final Map<String, Integer> ids = new ConcurrentHashMap<>();
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();
    private final Map<Integer, Instant> unknown = new ConcurrentHashMap<>();
    private volatile Instant silentUntil = Instant.EPOCH;

    /** Throws an {@link IllegalArgumentException} unless the address starts with http:// or https://. */
    public Registry(String url) {
        Matcher parts = Pattern.compile("(https?://)(?:([^/]*)@)?([^/@\\s]+[^@\\s]*?)/*")
                .matcher(url.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("The schema registry's address must look like http://registry:8081.");
        }
        address = URI.create(parts.group(1) + parts.group(3)).toString();
        credentials = parts.group(2) == null
                ? null
                : URLDecoder.decode(parts.group(2).replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    /** The id of the schema of a topic's values, which is registered on first use. */
    int id(String topic, Schema schema) {
        return ids.computeIfAbsent(topic, unregistered -> {
            String body =
                    JSON.createObjectNode().put("schema", schema.toString()).toString();
            HttpResponse<String> answer = send(
                    request("/subjects/" + topic + "-value/versions").POST(HttpRequest.BodyPublishers.ofString(body)));
            if (answer.statusCode() == HttpURLConnection.HTTP_CONFLICT) {
                throw failure("holds a schema for " + topic
                        + "-value that ours is not compatible with. Delete that subject, or choose another namespace.");
            }
            int id = field(answer, "id").asInt();
            schemas.put(id, schema);
            return id;
        });
    }

    Schema schema(int id) {
        Schema known = schemas.get(id);
        if (known != null) {
            return known;
        }
        Instant now = Instant.now();
        if (now.isBefore(silentUntil)) {
            throw silent();
        }
        unknown.values().removeIf(now::isAfter);
        if (unknown.size() >= MOST_UNKNOWN_IDS) {
            throw failure("was not asked for schema " + id + ", after many ids that it did not know.");
        }
        if (!unknown.containsKey(id)) {
            HttpResponse<String> answer = send(request("/schemas/ids/" + id));
            if (answer.statusCode() != HttpURLConnection.HTTP_NOT_FOUND) {
                Schema fetched = parse(id, field(answer, "schema").asText());
                schemas.put(id, fetched);
                return fetched;
            }
            unknown.put(id, now.plus(RESPITE));
        }
        throw failure("has no schema " + id + ".");
    }

    @Override
    public String toString() {
        return address;
    }

    private Schema parse(int id, String text) {
        try {
            return new Schema.Parser().parse(text);
        } catch (RuntimeException notAvro) {
            throw failure("holds no Avro schema under the id " + id + ".");
        }
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + path))
                .timeout(PATIENCE)
                .header("Content-Type", CONTENT_TYPE);
        return credentials == null
                ? request
                : request.header(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(StandardCharsets.UTF_8)));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException unreachable) {
            silentUntil = Instant.now().plus(RESPITE);
            throw silent();
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }

    private JsonNode field(HttpResponse<String> answer, String name) {
        if (answer.statusCode() != HttpURLConnection.HTTP_OK) {
            throw failure(
                    "answered HTTP " + answer.statusCode() + ". Check the path, user and password in its address.");
        }
        try {
            return JSON.readTree(answer.body()).required(name);
        } catch (IOException | IllegalArgumentException unexpected) {
            throw failure("does not answer like one. Check the path in its address.");
        }
    }

    private SerializationException silent() {
        return failure("does not answer. Check the address and, for https, that Java trusts its certificate.");
    }

    private SerializationException failure(String what) {
        return new SerializationException("The schema registry at " + address + " " + what);
    }
}
