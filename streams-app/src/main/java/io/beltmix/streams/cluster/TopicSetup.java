package io.beltmix.streams.cluster;

import io.beltmix.schemas.Frame;
import io.beltmix.schemas.Topic;
import io.beltmix.schemas.Topics;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates and removes the topics of a namespace. */
public final class TopicSetup {
    /** How many partitions topics get on a plant's cluster, unless the user says. */
    public static final int USUAL_PARTITIONS = 4;

    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
    private static final int USUAL_REPLICAS = 3;

    private TopicSetup() {}

    /**
     * Creates the topics that are missing, and registers the schemas. A sensor's frames and settings must meet in one
     * partition, so where the spectra topic exists, the others get as many partitions as it has.
     */
    public static void create(Cluster cluster, int partitions) {
        try (Admin admin = cluster.admin()) {
            Map<String, Map<String, String>> missing = configs(cluster.topics());
            Set<String> existing = cluster.await(admin.listTopics().names());
            missing.keySet().removeAll(existing);
            cluster.register();
            if (missing.isEmpty()) {
                return;
            }
            String spectra = cluster.topics().spectra().name();
            int count = existing.contains(spectra)
                    ? cluster.spectraPartitions(admin).size()
                    : partitions;
            short replicas = replicas(cluster, admin);
            List<NewTopic> wanted = missing.entrySet().stream()
                    .map(topic ->
                            new NewTopic(topic.getKey(), count, replicas).configs(durable(topic.getValue(), replicas)))
                    .toList();
            admin.createTopics(wanted).values().values().forEach(created -> awaitCreation(cluster, created));
        }
    }

    /** Has the broker stamp frames with its own clock, in a spectra topic that release 1 or somebody else created. */
    public static void stampArrivals(Cluster cluster) {
        Topic<Frame> spectra = cluster.topics().spectra();
        String name = TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
        ConfigEntry wanted = new ConfigEntry(name, spectra.config().get(name));
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, spectra.name());
        try (Admin admin = cluster.admin()) {
            ConfigEntry found = cluster.await(
                            admin.describeConfigs(List.of(topic)).all())
                    .values()
                    .iterator()
                    .next()
                    .get(name);
            if (found == null || !wanted.value().equals(found.value())) {
                cluster.await(admin.incrementalAlterConfigs(
                                Map.of(topic, List.of(new AlterConfigOp(wanted, AlterConfigOp.OpType.SET))))
                        .all());
            }
        } catch (BadInputException refused) {
            LOG.warn(
                    "A wrong clock on an adapter's machine goes unnoticed unless {} has {}={}. {}",
                    spectra.name(),
                    name,
                    wanted.value(),
                    refused.getMessage());
        }
    }

    /** The setting {@code replication.factor}; otherwise three, or as many as there are brokers. */
    public static short replicas(Cluster cluster, Admin admin) {
        String given = cluster.settings().get(StreamsConfig.REPLICATION_FACTOR_CONFIG);
        if (given == null) {
            return (short) Math.min(
                    USUAL_REPLICAS,
                    cluster.await(admin.describeCluster().nodes()).size());
        }
        if (!given.strip().matches("-1|[1-9]\\d?")) {
            throw new BadInputException(
                    "replication.factor takes a number of copies, or -1 for the cluster's default.");
        }
        return Short.parseShort(given.strip());
    }

    /** The settings of each topic and mirror, by name. */
    static Map<String, Map<String, String>> configs(Topics topics) {
        Map<String, Map<String, String>> configs = new LinkedHashMap<>();
        topics.all().forEach(topic -> configs.put(topic.name(), topic.config()));
        topics.mirrored().forEach(topic -> configs.put(topic.mirrorName(), topic.config()));
        return configs;
    }

    /** With three copies, a write counts once two have it, and one broker may still be down. */
    private static Map<String, String> durable(Map<String, String> config, short replicas) {
        Map<String, String> all = new HashMap<>(config);
        if (replicas >= USUAL_REPLICAS) {
            all.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, "2");
        }
        return all;
    }

    /** Removes the namespace's topics, and the changelogs and consumer group of its analyser, which has stopped. */
    public static void delete(Cluster cluster, String applicationId) {
        try (Admin admin = cluster.admin()) {
            Set<String> ours = configs(cluster.topics()).keySet();
            List<String> names = cluster.await(admin.listTopics().names()).stream()
                    .filter(name -> ours.contains(name) || name.startsWith(applicationId + "-"))
                    .toList();
            cluster.await(admin.deleteTopics(names).all());
            // A group that was never formed, or has not emptied yet, expires by itself.
            cluster.await(admin.deleteConsumerGroups(List.of(applicationId))
                    .all()
                    .toCompletionStage()
                    .handle((done, failure) -> true)
                    .toCompletableFuture());
        }
    }

    private static void awaitCreation(Cluster cluster, KafkaFuture<Void> created) {
        try {
            cluster.await(created);
        } catch (BadInputException refused) {
            // Another process may have been quicker.
            if (refused.getCause() == null || !(refused.getCause().getCause() instanceof TopicExistsException)) {
                throw refused;
            }
        }
    }
}
