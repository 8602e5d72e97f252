package io.beltmix.link.history;

import java.sql.SQLException;
import java.util.Collection;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * How far the history has read one partition. Kafka gives a topic a new id whenever it is made, on any cluster.
 *
 * @param last the offset of the last record, or -1; markers of transactions may lie between it and {@code next}
 * @param timestamp the highest of any record so far, which tells those records from later ones at the same offsets
 */
record StoredOffset(String topicId, TopicPartition partition, long next, long last, long timestamp) {

    static StoredOffset at(String topicId, TopicPartition partition, long offset) {
        return new StoredOffset(topicId, partition, offset, -1, 0);
    }

    static Set<StoredOffset> all(Sql sql) throws SQLException {
        return Set.copyOf(sql.list(
                "SELECT * FROM history_offsets",
                row -> new StoredOffset(
                        row.getString("topic_id"),
                        new TopicPartition(row.getString("topic"), row.getInt("topic_partition")),
                        row.getLong("next_offset"),
                        row.getLong("last_offset"),
                        row.getLong("last_timestamp"))));
    }

    static void store(Sql sql, Collection<StoredOffset> offsets) throws SQLException {
        Replacements rows = new Replacements();
        for (StoredOffset each : offsets) {
            rows.put(
                    "history_offsets",
                    SqlCells.of("topic_id", each.topicId).and("topic_partition", each.partition.partition()),
                    SqlCells.of("topic", each.partition.topic())
                            .and("next_offset", each.next)
                            .and("last_offset", each.last)
                            .and("last_timestamp", each.timestamp));
        }
        rows.write(sql);
    }

    StoredOffset after(ConsumerRecord<?, ?> record) {
        return new StoredOffset(
                topicId, partition, record.offset() + 1, record.offset(), Math.max(timestamp, record.timestamp()));
    }

    StoredOffset movedTo(long offset) {
        return new StoredOffset(topicId, partition, offset, last, timestamp);
    }
}
