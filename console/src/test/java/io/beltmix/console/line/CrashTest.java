package io.beltmix.console.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.beltmix.client.limits.LimitsFile;
import io.beltmix.console.broker.EmbeddedBroker;
import io.beltmix.console.broker.Ports;
import io.beltmix.schemas.Alarm;
import io.beltmix.schemas.AlarmClass;
import io.beltmix.schemas.Composition;
import io.beltmix.schemas.Frame;
import io.beltmix.schemas.LotVerdict;
import io.beltmix.schemas.Rejection;
import io.beltmix.schemas.SensorCalibration;
import io.beltmix.schemas.Summary;
import io.beltmix.schemas.Topic;
import io.beltmix.schemas.Topics;
import io.beltmix.schemas.Verdict;
import io.beltmix.streams.Analyser;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.streams.cluster.Follower;
import io.beltmix.streams.cluster.TopicSetup;
import io.beltmix.streams.stored.StoredCalibration;
import io.beltmix.unmixing.Calibration;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two instances and eight sensors under load, while instances and the broker are killed, a state folder is wiped and
 * calibrations change. {@code -Dbeltmix.kills=12} makes it the long form.
 */
class CrashTest {
    private static final int KILLS = Integer.getInteger("beltmix.kills", 2);
    private static final int PARTITIONS = 4;
    private static final List<String> SENSORS =
            IntStream.rangeClosed(1, 8).mapToObj(number -> "belt-" + number).toList();
    private static final Topics CALM = new Topics("calm");
    private static final int STEP_MILLIS = 20;

    private final AtomicLong sent = new AtomicLong();
    private final AtomicBoolean sending = new AtomicBoolean(true);
    private final Child[] instances = new Child[2];
    private Child broker;
    private Cluster cluster;

    @TempDir
    Path folder;

    /** A broker that can be killed. Its timeouts are short, so that the test is too. */
    public static final class Broker {
        public static void main(String[] args) throws IOException, InterruptedException {
            EmbeddedBroker.start(
                    Path.of("kafka"),
                    Integer.parseInt(args[0]),
                    Map.of(
                            "group.min.session.timeout.ms", "1000",
                            "broker.session.timeout.ms", "2000",
                            "transaction.abort.timed.out.transaction.cleanup.interval.ms", "500"));
            System.out.println("Started.");
            Thread.sleep(Long.MAX_VALUE);
        }
    }

    @AfterEach
    void killAll() {
        sending.set(false);
        Stream.of(instances[0], instances[1], broker).filter(Objects::nonNull).forEach(Child::close);
    }

    @Test
    void theCommittedEventsAreThoseOfAnUndisturbedRun() throws Exception {
        int port = Ports.choose(Ports.LOOPBACK, 0, 0);
        cluster = Cluster.at(Ports.LOOPBACK + ":" + port);
        startBroker(port);
        TopicSetup.create(cluster, PARTITIONS);
        TopicSetup.create(cluster.withTopics(CALM), 1);
        startInstance(0);
        startInstance(1);
        sendSettings();
        CompletableFuture<Void> load = CompletableFuture.runAsync(this::sendFrames);
        for (int instance = 0; instance < 2; instance++) {
            awaitCopiesOfEveryTask(instance);
        }

        for (int kill = 0; kill < KILLS; kill++) {
            int victim = kill % 2;
            recalibrate(kill + 1, time(sent.get()).plusSeconds(2));
            instances[victim].close();
            if (kill % 4 == 0) {
                // The standby carries on alone, with calibrations that it never read from their topic.
                awaitResults();
                Files.move(folder.resolve("instance-" + victim + "/beltmix-state"), folder.resolve("wiped-" + kill));
            }
            startInstance(victim);
            // An instance that finds no broker at its start says so and exits, so it must be past that.
            String metrics = instances[victim].after("Metrics:");
            if (kill % 6 == 1) {
                broker.close();
                if (kill > 1) {
                    // Only in the long form, since an instance takes ten seconds to notice.
                    String health = instances[1 - victim].after("Metrics:").replace("metrics", "health/");
                    Child.eventually(() ->
                            assertThat(Child.get(health + "ready").statusCode()).isEqualTo(503));
                    assertThat(Child.get(health + "live").statusCode()).isEqualTo(200);
                }
                startBroker(port);
            }

            Child.eventually(() -> assertThat(Child.get(metrics).body()).contains("beltmix_ready 1"));
            awaitResults();
        }
        sending.set(false);
        load.get();

        try (Analyser undisturbed = Analyser.start(cluster.withTopics(CALM), folder.resolve("calm"))) {
            compare();
            undisturbed.check();
        }
        System.out.printf(
                "%d kills and %d frames: none lost, doubled or different.%n", KILLS, sent.get() * SENSORS.size());
    }

    private void compare() {
        long frames = sent.get() * SENSORS.size();
        for (Topics topics : List.of(CALM, Topics.LIVE)) {
            Child.eventually(() -> assertThat(
                            Follower.all(cluster, topics.compositions()).size()
                                    + Follower.all(cluster, topics.rejected()).size())
                    .isGreaterThanOrEqualTo((int) frames));
        }
        List<Composition> events = inOrder(CALM.compositions(), Composition::getSensor);
        assertThat(events.stream().map(Composition::getCalibration).distinct()).hasSizeGreaterThan(1);
        List<Composition> live = inOrder(Topics.LIVE.compositions(), Composition::getSensor);
        // One by one, since a message about whole lists leaves out their middle.
        for (int i = 0; i < Math.min(live.size(), events.size()); i++) {
            assertThat(live.get(i)).isEqualTo(events.get(i));
        }
        assertThat(live.size()).isEqualTo(events.size());
        assertThat(rejected(Topics.LIVE))
                .isEqualTo(rejected(CALM))
                .hasSize((int) frames - events.size())
                .isNotEmpty();
        assertThat(productAlarms(Topics.LIVE)).isEqualTo(productAlarms(CALM)).isNotEmpty();
        Child.eventually(() -> {
            assertThat(last(CALM.summaries()).stream()
                            .mapToLong(Summary::getReadings)
                            .sum())
                    .isEqualTo(events.size());
            assertThat(last(Topics.LIVE.summaries())).isEqualTo(last(CALM.summaries()));
            assertThat(last(Topics.LIVE.lots())).isEqualTo(last(CALM.lots())).isNotEmpty();
            assertThat(verdicts(Topics.LIVE)).isEqualTo(verdicts(CALM)).isNotEmpty();
            assertThat(last(CALM.lots()))
                    .extracting(lot -> lot.getJudgement().getVerdict())
                    .contains(Verdict.PASS, Verdict.UNDECIDED);
        });
    }

    private void startBroker(int port) throws IOException {
        broker = Child.of(Broker.class, folder.resolve("broker"), port);
        broker.after("Started.");
    }

    private void startInstance(int number) throws IOException {
        instances[number] = Child.analyser(
                folder.resolve("instance-" + number),
                Map.of(
                        "BELTMIX_KAFKA_BOOTSTRAP_SERVERS", cluster.address(),
                        "BELTMIX_MONITOR_PORT", "0",
                        "BELTMIX_KAFKA_CONSUMER_SESSION_TIMEOUT_MS", "3000",
                        "BELTMIX_KAFKA_CONSUMER_HEARTBEAT_INTERVAL_MS", "300",
                        "BELTMIX_KAFKA_PRODUCER_TRANSACTION_TIMEOUT_MS", "5000"));
    }

    private void awaitCopiesOfEveryTask(int instance) {
        Path state = folder.resolve("instance-" + instance + "/beltmix-state/beltmix.analyser");
        Child.eventually(() -> IntStream.range(0, PARTITIONS)
                .forEach(task -> assertThat(state.resolve("0_" + task + "/rocksdb/calibrations"))
                        .exists()));
        awaitResults();
    }

    /** Waits until every sensor has a result for a frame that is sent from now on. */
    private void awaitResults() {
        long from = sent.get();
        Set<String> heard = new HashSet<>();
        try (Follower follower = new Follower(cluster)) {
            follower.follow(Topics.LIVE.compositions(), Follower.Start.END, event -> {
                if (event.getSequence() >= from) {
                    heard.add(event.getSensor());
                }
            });
            Child.eventually(() -> {
                follower.poll(Duration.ofMillis(100));
                assertThat(heard).as(instances[0].text() + instances[1].text()).containsAll(SENSORS);
            });
        }
    }

    private void sendSettings() {
        recalibrate(0, Instant.EPOCH);
        List<String> limits = List.of(
                "[" + String.join(",", SENSORS) + "]",
                "clay = max 55",
                "smoothing = 0.1 s",
                "delay = 0.2 s",
                "interval = 2 s");
        for (Topics topics : List.of(Topics.LIVE, CALM)) {
            cluster.send(topics.specifications(), LimitsFile.parse(limits, Map.of()));
        }
    }

    private void recalibrate(int round, Instant from) {
        Calibration calibration = Clay.MODEL.calibration().withBias(new double[] {0.1 * round, -0.1 * round});
        List<SensorCalibration> records = SENSORS.stream()
                .map(sensor -> StoredCalibration.of(sensor, calibration).toRecord(from))
                .toList();
        for (Topics topics : List.of(CALM, Topics.LIVE)) {
            cluster.send(topics.calibrations(), records);
        }
    }

    /** One frame in a hundred has too few bands. */
    private void sendFrames() {
        try (Producer<String, byte[]> producer = cluster.producer()) {
            while (sending.get()) {
                long sequence = sent.getAndIncrement();
                for (String sensor : SENSORS) {
                    double clay = 50 + 15 * Math.sin(sequence / 30.0 + SENSORS.indexOf(sensor));
                    Frame frame = Clay.frame(
                            sensor,
                            sequence,
                            time(sequence),
                            sequence % 100 == 7 ? new double[] {clay} : Clay.spectrum(clay));
                    frame.setLot("lot-" + sequence / 300);
                    frame.setBeltLoad(100.0 + sequence % 17);
                    producer.send(Topics.LIVE.spectra().record(sensor, frame));
                    producer.send(CALM.spectra().record(sensor, frame));
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(STEP_MILLIS));
            }
        }
    }

    private static Instant time(long sequence) {
        return Clay.START.plusMillis(sequence * STEP_MILLIS);
    }

    /** Sensor by sensor, each in the order of the topic. */
    private <V extends SpecificRecord> List<V> inOrder(Topic<V> topic, Function<V, String> sensor) {
        return Follower.all(cluster, topic).stream()
                .sorted(Comparator.comparing(sensor))
                .toList();
    }

    private List<ByteBuffer> rejected(Topics topics) {
        return inOrder(topics.rejected(), Rejection::getSensor).stream()
                .map(Rejection::getValue)
                .toList();
    }

    private List<Alarm> productAlarms(Topics topics) {
        return inOrder(topics.alarms(), Alarm::getSensor).stream()
                .filter(alarm -> alarm.getAlarmClass() == AlarmClass.PRODUCT)
                .toList();
    }

    private Map<String, LotVerdict> verdicts(Topics topics) {
        Map<String, LotVerdict> last = new TreeMap<>();
        Follower.read(cluster, topics.verdicts(), verdict -> last.put(verdict.getLot(), verdict));
        return last;
    }

    /** Each summary's last revision. When a stopped belt's is closed depends on the wall clock, so that is left out. */
    private List<Summary> last(Topic<Summary> topic) {
        Map<String, Summary> last = new TreeMap<>();
        Follower.read(cluster, topic, summary -> {
            summary.setClosed(true);
            last.put(summary.getSensor() + " " + summary.getStart(), summary);
        });
        return List.copyOf(last.values());
    }
}
