package io.beltmix.console.line;

import java.util.List;

/** This package's commands, in the order of the help page. */
public final class LineCommands {
    public static final List<Class<?>> ALL = List.of();

    private LineCommands() {}
}
