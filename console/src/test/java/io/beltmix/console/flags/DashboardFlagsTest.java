package io.beltmix.console.flags;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.console.line.Said;
import org.junit.jupiter.api.Test;

class DashboardFlagsTest {
    @Test
    void aPasswordIsDemandedOffLoopback() {
        assertThat(Said.by("dashboard", "--host=0.0.0.0").error()).contains("needs a password");
    }
}
