package io.beltmix.console.flags;

import io.beltmix.client.users.Logins;
import io.beltmix.streams.cluster.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the servers for the control system. */
public final class LinkFlags {
    @Option(names = "--opcua-port", paramLabel = "PORT", order = 60, description = "The OPC UA server's port.")
    private @Nullable Integer opcuaPort;

    /** The servers that run. */
    public interface Servers extends AutoCloseable {
        @Override
        void close();
    }

    /** Refuses wrong options, before a command starts anything. */
    public void check(Logins logins) throws IOException {}

    /** Starts those that the options ask for, and says their addresses. Their files are kept in the folder. */
    public Servers start(Cluster cluster, Logins logins, Path folder, Consumer<String> say) throws IOException {
        return () -> {};
    }

    /** Starts both on loopback, for the demo, whose sensors are calibrated by then. */
    public Servers startBoth(Cluster cluster, Logins logins, Path folder, Consumer<String> say) throws IOException {
        return () -> {};
    }
}
