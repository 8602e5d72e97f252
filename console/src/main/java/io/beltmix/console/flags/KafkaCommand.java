package io.beltmix.console.flags;

import io.beltmix.console.terminal.Subcommand;
import picocli.CommandLine.Mixin;

/** A command that talks to Kafka. */
public abstract class KafkaCommand extends Subcommand {
    @Mixin
    protected ClusterFlags kafka;
}
