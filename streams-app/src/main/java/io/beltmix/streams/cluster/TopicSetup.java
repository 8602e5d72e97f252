package io.beltmix.streams.cluster;

import io.beltmix.schemas.Topic;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates and removes the topics of a namespace. */
public final class TopicSetup {
    private TopicSetup() {}

    /**
     * Creates the topics that are missing, with the cluster's default replication. A sensor's frames and settings
     * must meet in one partition, so where the spectra topic exists, the others get as many partitions as it has.
     */
    public static void create(Cluster cluster, int partitions) {
        try (Admin admin = cluster.admin()) {
            Set<String> existing = cluster.await(admin.listTopics().names());
            List<Topic<?>> missing = cluster.topics().all().stream()
                    .filter(topic -> !existing.contains(topic.name()))
                    .toList();
            if (missing.isEmpty()) {
                return;
            }
            String spectra = cluster.topics().spectra().name();
            int count = existing.contains(spectra) ? partitions(cluster, admin, spectra) : partitions;
            List<NewTopic> wanted = missing.stream()
                    .map(topic ->
                            new NewTopic(topic.name(), Optional.of(count), Optional.empty()).configs(topic.config()))
                    .toList();
            admin.createTopics(wanted).values().values().forEach(created -> awaitCreation(cluster, created));
        }
    }

    /** Removes the namespace's topics, and the changelogs and consumer group of its analyser, which has stopped. */
    public static void delete(Cluster cluster, String applicationId) {
        try (Admin admin = cluster.admin()) {
            List<String> ours = cluster.topics().all().stream().map(Topic::name).toList();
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

    private static int partitions(Cluster cluster, Admin admin, String topic) {
        return cluster.await(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
                .mapToInt(description -> description.partitions().size())
                .sum();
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
