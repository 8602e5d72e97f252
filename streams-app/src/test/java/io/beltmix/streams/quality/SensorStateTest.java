package io.beltmix.streams.quality;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.schemas.Schemas;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Test;

class SensorStateTest {
    @Test
    void theSchemaIsOnRecordSoThatALaterReleaseCanReadTheStore() {
        String line = SchemaNormalization.toParsingForm(Schemas.of(SensorState.class));

        assertThat(Schemas.released(SensorState.class).stream().map(SchemaNormalization::toParsingForm))
                .withFailMessage("Add this line to released.jsonl:%n%s", line)
                .contains(line);
    }
}
