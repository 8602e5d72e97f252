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
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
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
    private static final Set<Integer> BUSY = Set.of(408, 429);
    private static final ObjectMapper JSON = new ObjectMapper();

    /** How long the answer stands that there is no such schema. */
    private static final Duration UNKNOWN_FOR = Duration.ofSeconds(10);
    /** How long a registry that is down is left alone. */
    private static final Duration RESPITE = Duration.ofSeconds(2);

    private static final Duration GLANCE = Duration.ofMillis(100);
    /** Past this many, a decoder no longer asks. Otherwise each of a flood of bad records would wait for an answer. */
    private static final int MOST_UNKNOWN_IDS = 100;

    private static final int MOST_REMEMBERED = 10_000;

    private final String address;
    private final @Nullable String credentials;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(PATIENCE)
            .build();
    private final Map<String, Integer> ids = new ConcurrentHashMap<>();
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();
    private final Map<Integer, Failure> unknown = new ConcurrentHashMap<>();
    private volatile @Nullable Failure outage;
    private CompletableFuture<?> lookup = CompletableFuture.completedFuture(true);

    private record Failure(String what, Instant until) {
        boolean stands() {
            return Instant.now().isBefore(until);
        }
    }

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
        if (!isSettled(id)) {
            unknown.values().removeIf(failure -> !failure.stands());
            if (unknown.size() >= MOST_UNKNOWN_IDS) {
                throw failure("was not asked for schema " + id + ", after many ids that it did not know.");
            }
            fetch(id);
        }
        Schema known = schemas.get(id);
        if (known == null) {
            Failure why = unknown.get(id);
            throw failure(why == null ? "has no schema " + id + "." : why.what);
        }
        return known;
    }

    /**
     * Whether decoding these bytes will not have to wait for the registry. If it would, the registry is asked in the
     * background, and this returns after a tenth of a second at most.
     */
    public boolean isReadyFor(byte @Nullable [] value) {
        OptionalInt id = value == null ? OptionalInt.empty() : AvroSerde.registryId(value);
        if (id.isEmpty() || isSettled(id.getAsInt())) {
            return true;
        }
        try {
            lookUp(id.getAsInt()).get(GLANCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException notYet) {
            return false;
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
        return isSettled(id.getAsInt());
    }

    /** What was wrong at the last request, if that got no answer. */
    public Optional<String> outage() {
        return Optional.ofNullable(outage).map(failure -> sentence(failure.what));
    }

    /** Asks something harmless, and says what is wrong with the answer, if anything. */
    public Optional<String> trouble() {
        try {
            int status = send(request("/subjects")).statusCode();
            return status == HttpURLConnection.HTTP_OK ? Optional.empty() : Optional.of(sentence(answered(status)));
        } catch (RegistryOutageException down) {
            return Optional.ofNullable(down.getMessage());
        }
    }

    @Override
    public String toString() {
        return address;
    }

    private boolean isSettled(int id) {
        Failure failure = unknown.get(id);
        return schemas.containsKey(id) || (failure != null && failure.stands());
    }

    private synchronized CompletableFuture<?> lookUp(int id) {
        if (lookup.isDone()) {
            lookup = CompletableFuture.runAsync(() -> fetch(id));
        }
        return lookup;
    }

    /** Only the registry's own word that it has no such schema speaks against a record. */
    private void fetch(int id) {
        HttpResponse<String> answer = send(request("/schemas/ids/" + id));
        String what = "has no schema " + id + ".";
        if (answer.statusCode() != HttpURLConnection.HTTP_NOT_FOUND) {
            String text;
            try {
                text = field(answer, "schema").asText();
            } catch (SerializationException odd) {
                throw down(answered(answer.statusCode()));
            }
            try {
                schemas.put(id, new Schema.Parser().parse(text));
                return;
            } catch (RuntimeException notAvro) {
                what = "holds no Avro schema under the id " + id + ".";
            }
        }
        if (unknown.size() >= MOST_REMEMBERED) {
            unknown.clear();
        }
        unknown.put(id, new Failure(what, Instant.now().plus(UNKNOWN_FOR)));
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

    /** A request's own timeout ends with the answer's headers, and would let a body hang for ever. */
    private HttpResponse<String> send(HttpRequest.Builder request) {
        Failure last = outage;
        if (last != null && last.stands()) {
            throw new RegistryOutageException(sentence(last.what));
        }
        CompletableFuture<HttpResponse<String>> asked =
                client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
        try {
            HttpResponse<String> answer = asked.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            if (answer.statusCode() >= HttpURLConnection.HTTP_INTERNAL_ERROR || BUSY.contains(answer.statusCode())) {
                throw down("answered HTTP " + answer.statusCode() + ". It is down or overloaded.");
            }
            outage = null;
            return answer;
        } catch (ExecutionException | TimeoutException unreachable) {
            throw down("does not answer. Check the address and, for https, that Java trusts its certificate.");
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        } finally {
            asked.cancel(true);
        }
    }

    private JsonNode field(HttpResponse<String> answer, String name) {
        if (answer.statusCode() != HttpURLConnection.HTTP_OK) {
            throw failure(answered(answer.statusCode()));
        }
        try {
            return JSON.readTree(answer.body()).required(name);
        } catch (IOException | IllegalArgumentException unexpected) {
            throw failure(answered(answer.statusCode()));
        }
    }

    private static String answered(int status) {
        return status == HttpURLConnection.HTTP_OK
                ? "does not answer like one. Check the path in its address."
                : "answered HTTP " + status + ". Check the path, user and password in its address.";
    }

    private RegistryOutageException down(String what) {
        outage = new Failure(what, Instant.now().plus(RESPITE));
        return new RegistryOutageException(sentence(what));
    }

    private SerializationException failure(String what) {
        return new SerializationException(sentence(what));
    }

    private String sentence(String what) {
        return "The schema registry at " + address + " " + what;
    }
}
