package io.beltmix.console.quality;

import picocli.CommandLine.Command;

/** The sensor against the lab. */
@Command(
        name = "lab",
        description = "Check the sensors against the lab's results.",
        subcommands = {LabImportCommand.class, LabReportCommand.class},
        footer = "%nExamples:%n  beltmix lab import assays.xlsx%n  beltmix lab report")
public final class LabCommand {}
