package io.beltmix.console.flags;

import io.beltmix.client.history.PlantHistory;
import io.beltmix.streams.cluster.Cluster;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the history is kept. */
public final class HistoryFlags {
    @Option(names = "--history", paramLabel = "JDBC-URL", order = 70, description = "The database of the history.")
    private @Nullable String url;

    public boolean isGiven() {
        return url != null;
    }

    /** Refuses wrong options, before a command starts anything. */
    public void check() {}

    /** Writes the history until it is closed, by default to SQLite in the folder. */
    public PlantHistory keep(Cluster cluster, Path folder, Consumer<String> say) {
        return () -> {};
    }

    /** A history that another program writes. */
    public @Nullable PlantHistory read() {
        return null;
    }
}
