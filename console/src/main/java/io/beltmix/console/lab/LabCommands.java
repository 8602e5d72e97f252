package io.beltmix.console.lab;

import java.util.List;

/** This package's commands, in the order of the help page. */
public final class LabCommands {
    public static final List<Class<?>> ALL = List.of(
            Plan.class,
            Train.class,
            Compare.class,
            Calibrate.class,
            Evaluate.class,
            Unmix.class,
            Inspect.class,
            Reconstruct.class,
            Benchmark.class);

    private LabCommands() {}
}
