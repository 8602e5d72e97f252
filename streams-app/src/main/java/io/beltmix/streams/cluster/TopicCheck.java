package io.beltmix.streams.cluster;

import io.beltmix.schemas.Topic;
import io.beltmix.schemas.Topics;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds what is wrong with a cluster and its topics, which somebody else may have created. */
public final class TopicCheck {
    private static final Logger LOG = LoggerFactory.getLogger(TopicCheck.class);

    private final Cluster cluster;
    private final Admin admin;
    private final List<String> faults = new ArrayList<>();

    private TopicCheck(Cluster cluster, Admin admin) {
        this.cluster = cluster;
        this.admin = admin;
    }

    /** Throws all that would lose records or stop the analyser, and logs what is only unwise. */
    public static void run(Cluster cluster) {
        try (Admin admin = cluster.admin()) {
            TopicCheck check = new TopicCheck(cluster, admin);
            Set<String> existing = cluster.await(admin.listTopics().names());
            Map<String, Map<String, String>> wanted = TopicSetup.configs(cluster.topics());
            wanted.keySet().retainAll(existing);
            Collection<Node> brokers = cluster.await(admin.describeCluster().nodes());
            check.partitions(wanted.keySet(), brokers.size());
            check.settings(ConfigResource.Type.TOPIC, wanted.keySet())
                    .forEach((topic, found) -> check.topic(topic, found, wanted.getOrDefault(topic, Map.of())));
            check.settings(
                            ConfigResource.Type.BROKER,
                            Set.of(brokers.iterator().next().idString()))
                    .values()
                    .forEach(found -> check.broker(found, brokers.size()));
            if (!check.faults.isEmpty()) {
                throw new BadInputException("Kafka at " + cluster.address() + " is not fit for the analyser. "
                        + String.join(" ", check.faults));
            }
        }
    }

    private void partitions(Set<String> names, int brokers) {
        Map<String, TopicDescription> found =
                cluster.await(admin.describeTopics(names).allTopicNames());
        TopicDescription spectra = found.get(cluster.topics().spectra().name());
        for (Topic<?> input : cluster.topics().inputs()) {
            TopicDescription topic = found.get(input.name());
            if (spectra == null || topic == null) {
                continue;
            }
            if (topic.partitions().size() != spectra.partitions().size()) {
                faults.add(topic.name() + " has " + topic.partitions().size() + " partitions and " + spectra.name()
                        + " has " + spectra.partitions().size() + ", but they need the same number.");
            }
            if (brokers > 1 && topic.partitions().get(0).replicas().size() == 1) {
                LOG.warn("{} has one copy, so the analyser stops whenever that broker does.", topic.name());
            }
        }
    }

    private void topic(String name, Config found, Map<String, String> wanted) {
        String compact = TopicConfig.CLEANUP_POLICY_COMPACT;
        if (text(found, TopicConfig.CLEANUP_POLICY_CONFIG).contains(compact)
                && !wanted.getOrDefault(TopicConfig.CLEANUP_POLICY_CONFIG, "").contains(compact)) {
            faults.add(name + " is compacted, which keeps only each sensor's last record. Set cleanup.policy=delete.");
        }
        long largest = number(found, TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
        if (largest >= 0 && largest < Topics.LEAST_RECORD_BYTES) {
            faults.add(name + " takes too small records. Set max.message.bytes=" + Topics.LEAST_RECORD_BYTES
                    + " or more.");
        }
        if ("-1".equals(wanted.get(TopicConfig.RETENTION_MS_CONFIG))
                && text(found, TopicConfig.CLEANUP_POLICY_CONFIG).contains(TopicConfig.CLEANUP_POLICY_DELETE)
                && number(found, TopicConfig.RETENTION_MS_CONFIG) >= 0) {
            LOG.warn("{} forgets old records, which replays and the dashboard need. Set retention.ms=-1.", name);
        }
    }

    /** With too few brokers for these, Kafka lets exactly-once hang without a word. */
    private void broker(Config found, int brokers) {
        for (String setting : List.of("transaction.state.log.replication.factor", "offsets.topic.replication.factor")) {
            if (number(found, setting) > brokers && !hasTransactionLog()) {
                faults.add("It has " + brokers + (brokers == 1 ? " broker" : " brokers") + ", too few for its "
                        + setting + "=" + text(found, setting) + ". Lower that.");
            }
        }
    }

    /** Once it exists, a broker that is down for the moment does no harm. */
    private boolean hasTransactionLog() {
        return cluster.await(admin.listTopics(new ListTopicsOptions().listInternal(true))
                        .names())
                .contains("__transaction_state");
    }

    /** Leaves out what we have no right to see. */
    private Map<String, Config> settings(ConfigResource.Type type, Set<String> names) {
        Map<String, Config> found = new TreeMap<>();
        admin.describeConfigs(names.stream()
                        .map(name -> new ConfigResource(type, name))
                        .toList())
                .values()
                .forEach((resource, answer) -> {
                    try {
                        found.put(resource.name(), cluster.await(answer));
                    } catch (BadInputException refused) {
                        LOG.info("The settings of {} {} go unchecked. {}", type, resource.name(), refused.getMessage());
                    }
                });
        return found;
    }

    private static String text(Config config, String name) {
        ConfigEntry entry = config.get(name);
        return entry == null || entry.value() == null ? "" : entry.value();
    }

    private static long number(Config config, String name) {
        return text(config, name).isEmpty() ? -1 : Long.parseLong(text(config, name));
    }
}
