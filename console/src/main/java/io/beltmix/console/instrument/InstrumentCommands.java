package io.beltmix.console.instrument;

import java.util.List;

/** This package's commands, in the order of the help page. */
public final class InstrumentCommands {
    public static final List<Class<?>> ALL =
            List.of(Convert.class, Publish.class, RecordCommand.class, Replay.class, Rejected.class);

    private InstrumentCommands() {}
}
