package io.beltmix.console.lab;

import java.util.List;

/** This package's commands, in the order of the help page. */
public final class LabCommands {
    public static final List<Class<?>> ALL = List.of();

    private LabCommands() {}
}
