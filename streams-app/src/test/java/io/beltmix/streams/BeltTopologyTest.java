package io.beltmix.streams;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.schemas.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class BeltTopologyTest {
    /** A renamed store would lose its state in an upgrade. */
    @Test
    void nodesStoresAndTopicsKeepTheirNames() throws IOException {
        String actual = BeltTopology.build(Topics.LIVE).describe().toString();
        Files.writeString(Path.of("target", "topology.txt"), actual);

        assertThat(actual).isEqualToIgnoringWhitespace(Files.readString(Path.of("src/test/resources/topology.txt")));
    }
}
