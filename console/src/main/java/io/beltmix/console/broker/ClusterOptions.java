package io.beltmix.console.broker;

import io.beltmix.schemas.Topics;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.streams.cluster.TopicSetup;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that talks to Kafka. */
public final class ClusterOptions {
    private static final String SERVERS = "bootstrap.servers";

    @Option(
            names = "--bootstrap-server",
            paramLabel = "HOST:PORT",
            order = 100,
            description = "Your Kafka cluster, in place of the embedded broker.")
    private @Nullable String bootstrapServer;

    @Option(
            names = "--command-config",
            paramLabel = "FILE",
            order = 101,
            description = "A properties file of Kafka client settings, such as TLS and SASL.")
    private @Nullable Path commandConfig;

    @Option(
            names = "--namespace",
            paramLabel = "NAME",
            order = 102,
            description = "The start of the topics' names. Default: beltmix.")
    private String namespace = Topics.LIVE_NAMESPACE;

    /** The cluster that the options name, or else that of the running {@code serve}. Missing topics are created. */
    public Cluster connect() throws IOException {
        Cluster cluster = locate();
        TopicSetup.create(cluster, Pipeline.PARTITIONS);
        return cluster;
    }

    /** The same cluster, for a command that only reads. Nothing is created. */
    public Cluster locate() throws IOException {
        Optional<Cluster> given = given();
        if (given.isPresent()) {
            return given.get();
        }
        String served = Home.served()
                .orElseThrow(() -> new BadInputException(
                        "No analyser is running. Start one with 'beltmix serve', or give --bootstrap-server."));
        return Cluster.at(served).withTopics(topics());
    }

    /** The cluster that the options name, if they name one. */
    public Optional<Cluster> given() throws IOException {
        Map<String, String> settings = commandConfig == null ? new HashMap<>() : read(commandConfig);
        if (bootstrapServer != null) {
            settings.put(SERVERS, bootstrapServer);
        }
        if (commandConfig != null && !settings.containsKey(SERVERS)) {
            throw new BadInputException(commandConfig + " does not set " + SERVERS + ". Give --bootstrap-server too.");
        }
        return settings.isEmpty() ? Optional.empty() : Optional.of(new Cluster(settings, topics()));
    }

    Topics topics() {
        if (!namespace.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}")) {
            throw new BadInputException("The namespace '" + namespace
                    + "' cannot start a topic's name. Use up to 100 letters, digits, dots, dashes and underscores.");
        }
        return new Topics(namespace);
    }

    private static Map<String, String> read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder. Give a properties file of Kafka settings.");
        }
        Properties properties = new Properties();
        String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        try {
            properties.load(new StringReader(text.replace("\uFEFF", "")));
        } catch (IllegalArgumentException malformed) {
            throw new BadInputException(
                    file + " has a broken \\u escape. Write backslashes in paths twice.", malformed);
        }
        Map<String, String> settings = new HashMap<>();
        properties.stringPropertyNames().forEach(name -> settings.put(name, properties.getProperty(name)));
        return settings;
    }
}
