package io.beltmix.adapters.publishing;

import io.beltmix.schemas.Progress;
import io.beltmix.schemas.Topic;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.OutOfOrderSequenceException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.jspecify.annotations.Nullable;

/**
 * Commits records in one transaction with the progress that they stand for, so the cluster always knows what has been
 * published. Each commit also writes a random mark. After a failure, the mark tells whether the commit went through.
 */
final class Ledger implements AutoCloseable {
    private static final String TOTAL = "";
    private static final Duration PAUSE = Duration.ofSeconds(1);
    /** An adapter that dies within a transaction holds back readers of its partition for this long. */
    private static final Duration TRANSACTION_TIMEOUT = Duration.ofSeconds(20);

    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final List<Class<?>> PASSING = List.of(
            RetriableException.class,
            ApplicationRecoverableException.class,
            TransactionAbortableException.class,
            InvalidTxnStateException.class,
            OutOfOrderSequenceException.class);

    private final Clients clients;
    private final Topic<Progress> topic;
    private final String owner;
    private final Consumer<String> notices;
    private final Map<String, Progress> committed = new HashMap<>();
    private @Nullable Producer<String, byte[]> producer;

    /** Takes over from any earlier adapter of the same owner, and undoes what that one left half done. */
    Ledger(Clients clients, String owner, Consumer<String> notices) {
        this.clients = clients;
        this.owner = owner;
        this.notices = notices;
        topic = clients.topics().progress();
        persistently(this::connect);
    }

    Optional<Progress> progress(String source) {
        return Optional.ofNullable(committed.get(source));
    }

    /** The count that the last commit gave. */
    long total() {
        return progress(TOTAL).map(Progress::getCaptures).orElse(0L);
    }

    /** Returns when the cluster has it all exactly once, however long that takes. */
    @SuppressWarnings("FutureReturnValueIgnored") // The commit throws if any send has failed.
    void commit(
            List<ProducerRecord<String, byte[]>> records,
            Collection<Progress> advanced,
            Collection<String> forgotten,
            long total) {
        String before = mark();
        String after = UUID.randomUUID().toString();
        List<Progress> changes = new ArrayList<>(advanced);
        changes.add(new Progress(owner, TOTAL, after, "", total));
        List<ProducerRecord<String, byte[]>> all = new ArrayList<>(records);
        changes.forEach(change -> all.add(topic.record(key(change.getSource()), change)));
        forgotten.forEach(source -> all.add(new ProducerRecord<>(topic.name(), key(source), null)));
        persistently(() -> {
            Producer<String, byte[]> sender = producer == null ? connect() : producer;
            if (mark().equals(before)) {
                sender.beginTransaction();
                all.forEach(sender::send);
                sender.commitTransaction();
            } else if (!mark().equals(after)) {
                throw new BadInputException("Another adapter has taken over as '" + owner + "', so this one stops. "
                        + "Give each instrument a --sensor of its own.");
            }
        });
        changes.forEach(change -> committed.put(change.getSource(), change));
        forgotten.forEach(committed::remove);
    }

    @Override
    public void close() {
        if (producer != null) {
            boolean interrupted = Thread.interrupted();
            producer.close(Duration.ZERO);
            producer = null;
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private String mark() {
        return progress(TOTAL).map(Progress::getContent).orElse("");
    }

    private String key(String source) {
        return owner + "\n" + source;
    }

    private void persistently(Runnable attempt) {
        boolean waiting = false;
        while (true) {
            try {
                attempt.run();
                if (waiting) {
                    notices.accept("Kafka answers again.");
                }
                return;
            } catch (KafkaException | BadInputException | IllegalStateException failure) {
                close();
                if (!isPassing(failure)) {
                    boolean explained = failure instanceof BadInputException || failure instanceof InterruptException;
                    throw explained ? failure : clients.explain().apply(failure);
                }
                if (!waiting) {
                    notices.accept("Kafka did not take the last frames. They are kept, and sent when it answers.");
                }
                waiting = true;
                Pause.of(PAUSE);
            }
        }
    }

    private static boolean isPassing(@Nullable Throwable failure) {
        return failure != null
                && (PASSING.stream().anyMatch(kind -> kind.isInstance(failure)) || isPassing(failure.getCause()));
    }

    private Producer<String, byte[]> connect() {
        Producer<String, byte[]> fresh = clients.producer()
                .apply(Map.of(
                        ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                        clients.topics().namespace() + ".adapter." + owner,
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        (int) TRANSACTION_TIMEOUT.toMillis(),
                        ProducerConfig.MAX_BLOCK_MS_CONFIG,
                        PATIENCE.toMillis()));
        producer = fresh;
        fresh.initTransactions();
        Map<String, Progress> stored = readProgress();
        committed.clear();
        committed.putAll(stored);
        return fresh;
    }

    private Map<String, Progress> readProgress() {
        Map<String, Progress> stored = new HashMap<>();
        try (var consumer = clients.consumer().get()) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic.name(), PATIENCE).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList();
            Map<TopicPartition, Long> ends = ends(partitions);
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            while (partitions.stream().anyMatch(at -> consumer.position(at, PATIENCE) < ends.getOrDefault(at, 0L))) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    if (record.key() != null && record.key().startsWith(key(""))) {
                        String source = record.key().substring(key("").length());
                        stored.compute(
                                source, (same, old) -> record.value() == null ? null : topic.decode(record.value()));
                    }
                }
            }
        }
        return stored;
    }

    /** A consumer's own end offsets stop at another adapter's open transaction, and ours could lie beyond it. */
    private Map<TopicPartition, Long> ends(List<TopicPartition> partitions) {
        if (partitions.isEmpty()) {
            throw new TimeoutException("The topic " + topic.name() + " is not known yet.");
        }
        try (Admin admin = clients.admin().get()) {
            return admin
                    .listOffsets(partitions.stream().collect(Collectors.toMap(at -> at, at -> OffsetSpec.latest())))
                    .all()
                    .get()
                    .entrySet()
                    .stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, end -> end.getValue().offset()));
        } catch (ExecutionException failed) {
            throw new KafkaException(failed);
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }
}
