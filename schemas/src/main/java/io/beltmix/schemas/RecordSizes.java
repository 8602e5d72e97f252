package io.beltmix.schemas;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.header.Header;

/** How large a record may be. */
public final class RecordSizes {
    /** Room for a batch's own fields, and for compression that makes things larger. */
    private static final int SPARE_BYTES = 2048;

    private RecordSizes() {}

    public static boolean fits(ProducerRecord<String, byte[]> record, int limit) {
        long bytes = SPARE_BYTES
                + record.value().length
                + (record.key() == null ? 0 : 3L * record.key().length());
        for (Header header : record.headers()) {
            bytes += header.key().length() + (header.value() == null ? 0 : header.value().length);
        }
        return bytes <= limit;
    }

    /** A topic's limit or, where the cluster does not tell, the least that any topic takes. */
    public static int limit(Admin admin, String topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try {
            Config found = admin.describeConfigs(List.of(resource)).all().get().get(resource);
            return Optional.ofNullable(found)
                    .map(config -> config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG))
                    .map(ConfigEntry::value)
                    .map(Integer::parseInt)
                    .orElse(Topics.LEAST_RECORD_BYTES);
        } catch (ExecutionException untold) {
            return Topics.LEAST_RECORD_BYTES;
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }
}
