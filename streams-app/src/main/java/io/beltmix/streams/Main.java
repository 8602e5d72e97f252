package io.beltmix.streams;

import io.beltmix.streams.cluster.Cluster;
import io.beltmix.streams.cluster.Configuration;
import io.beltmix.streams.cluster.TopicSetup;
import io.beltmix.streams.monitoring.Monitor;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The analyser alone, against a cluster that exists: {@code java -jar beltmix-analyser.jar [FILE]}. The exit status is
 * 0 when it was told to stop, 1 for a failure, and 2 for wrong usage.
 */
public final class Main {
    private static final String USAGE = """
            Usage: java -jar beltmix-analyser.jar [FILE]

            Runs the Beltmix analyser on a Kafka cluster, until stopped. FILE holds Kafka settings as properties,
            bootstrap.servers among them. Variables such as BELTMIX_KAFKA_BOOTSTRAP_SERVERS override it.
            See docs/operations.md.
            """;

    private static final String LOG_SETTINGS = "logback.configurationFile";

    private final CountDownLatch stop = new CountDownLatch(1);
    private final CompletableFuture<Integer> status = new CompletableFuture<>();

    private Main() {}

    public static void main(String[] args) {
        if (args.length > 1 || (args.length == 1 && args[0].startsWith("-"))) {
            boolean asked = args.length == 1 && args[0].matches("-h|--help");
            (asked ? System.out : System.err).print(USAGE);
            System.exit(asked ? 0 : 2);
        }
        System.setProperty(LOG_SETTINGS, System.getProperty(LOG_SETTINGS, "io/beltmix/streams/logback.xml"));
        Main main = new Main();
        Runtime.getRuntime().addShutdownHook(new Thread(main::stop, "beltmix-stop"));
        int status = 1;
        try {
            main.run(Configuration.read(args.length == 0 ? null : Path.of(args[0]), System.getenv()));
            status = 0;
        } catch (BadInputException refused) {
            System.err.println("beltmix: " + refused.getMessage());
        } catch (IOException unreadable) {
            System.err.println("beltmix: " + args[0] + " is missing or cannot be read. Check the path.");
        } catch (InterruptedException | RuntimeException | Error unexpected) {
            LoggerFactory.getLogger(Main.class).error("The analyser failed.", unexpected);
        } finally {
            main.status.complete(status);
        }
        System.exit(status);
    }

    private void run(Configuration configuration) throws InterruptedException {
        Logger log = LoggerFactory.getLogger(Main.class);
        Cluster cluster = configuration
                .cluster()
                .orElseThrow(
                        () -> new BadInputException("No cluster is named. Give a file that sets bootstrap.servers, "
                                + "or set BELTMIX_KAFKA_BOOTSTRAP_SERVERS."));
        InetSocketAddress address = new InetSocketAddress(
                configuration.monitorHost(), configuration.monitorPort().orElse(Configuration.USUAL_MONITOR_PORT));
        log.info("Settings given: {}", configuration);
        TopicSetup.create(cluster, configuration.partitions(TopicSetup.USUAL_PARTITIONS));
        try (Analyser analyser = Analyser.start(cluster, Path.of("beltmix-state"));
                Monitor monitor = analyser.monitor(address)) {
            log.info("Metrics: {}", monitor.url());
            while (!stop.await(200, TimeUnit.MILLISECONDS)) {
                analyser.check();
            }
        }
        log.info("Stopped.");
    }

    /** After a signal Java would exit with 143, which supervisors take for a failure. */
    private void stop() {
        stop.countDown();
        Runtime.getRuntime().halt(status.join());
    }
}
