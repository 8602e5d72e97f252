package io.beltmix.console.dashboard;

import io.beltmix.console.dashboard.AlarmLog.Episode;
import io.beltmix.schemas.Alarm;
import io.beltmix.schemas.AlarmKind;
import io.beltmix.schemas.Composition;
import io.beltmix.schemas.LabCheck;
import io.beltmix.schemas.Preview;
import io.beltmix.schemas.Specification;
import io.beltmix.schemas.Summary;
import io.beltmix.streams.quality.LabPairer;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The dashboard's picture of the line. The feed writes it, and each page takes a copy of its part. */
final class Board {
    static final int MOST_SENSORS = 250;
    private static final int LOTS = 10_000;
    private static final int LAB_CHECKS = 50_000;
    private static final int GLANCE_SECONDS = 120;
    private static final int GLANCE_ROWS = 6;

    private final Clock clock;
    private final Map<String, SensorPanel> panels = new TreeMap<>();
    private final Map<String, String> openLots = new HashMap<>();
    private final Recent<List<String>, Summary> lots = new Recent<>(LOTS);
    private final Recent<String, LabCheck> labChecks = new Recent<>(LAB_CHECKS);
    private final Recent<List<String>, Alarm> contaminated = new Recent<>(LOTS);
    private final AlarmLog alarms = new AlarmLog();
    private boolean full;

    record Tile(Card card, Trend trend) {}

    record Overview(List<Tile> tiles, boolean moreSensors, List<Episode> alarms, List<LotView> lots) {}

    record SensorPage(
            Card card, Trend trend, SensorPanel.@Nullable SpectrumView spectrum, BeltMap.@Nullable Picture map) {}

    record LotList(List<LotView> lots, int older) {}

    record LotReport(LotView lot, List<Episode> alarms, List<LabView.Pair> lab) {}

    Board(Clock clock) {
        this.clock = clock;
    }

    synchronized void add(Composition event) {
        onPanel(event.getSensor(), panel -> panel.add(event, clock.instant()));
    }

    synchronized void add(Preview preview) {
        onPanel(preview.getSensor(), panel -> panel.add(preview));
    }

    synchronized void add(Specification specification) {
        onPanel(specification.getSensor(), panel -> panel.limits().add(specification));
    }

    synchronized void add(Alarm alarm) {
        onPanel(alarm.getSensor(), panel -> {});
        alarms.add(alarm);
        String lot = alarm.getLot();
        if (alarm.getKind() == AlarmKind.FOREIGN_MATERIAL && lot != null) {
            contaminated.put(List.of(alarm.getSensor(), lot), alarm);
        }
    }

    synchronized void add(Summary summary) {
        String lot = summary.getLot();
        if (lot == null) {
            onPanel(summary.getSensor(), panel -> panel.add(summary));
            return;
        }
        lots.put(List.of(summary.getSensor(), lot), summary);
        if (summary.getClosed()) {
            openLots.remove(summary.getSensor(), lot);
        } else {
            openLots.put(summary.getSensor(), lot);
        }
    }

    synchronized void add(LabCheck check) {
        labChecks.put(LabPairer.key(check.getResult()), check);
    }

    synchronized int activeAlarms() {
        return alarms.active().size();
    }

    synchronized Overview overview() {
        Instant now = clock.instant();
        List<Episode> active = alarms.active();
        List<Tile> tiles = panels.entrySet().stream()
                .map(each -> new Tile(
                        card(each.getKey(), each.getValue(), active),
                        each.getValue().trend(GLANCE_SECONDS, now)))
                .toList();
        return new Overview(
                tiles,
                full,
                alarms().limit(Math.max(GLANCE_ROWS, active.size())).toList(),
                newestLots(GLANCE_ROWS).lots());
    }

    synchronized Optional<SensorPage> sensor(String sensor, int spanSeconds, String material) {
        return Optional.ofNullable(panels.get(sensor))
                .map(panel -> new SensorPage(
                        card(sensor, panel, alarms.active()),
                        panel.trend(spanSeconds, clock.instant()),
                        panel.spectrum(),
                        panel.map().picture(material)));
    }

    /** Those that are raised, then the past ones. */
    synchronized Stream<Episode> alarms() {
        return Stream.concat(alarms.active().stream(), alarms.past().stream());
    }

    /** The newest first. */
    synchronized List<Summary> lots() {
        return lots.values().stream()
                .sorted(Comparator.comparing((Summary lot) -> lot.getStart().getEpochSecond())
                        .reversed()
                        .thenComparing(Summary::getSensor))
                .toList();
    }

    synchronized LotList newestLots(int most) {
        List<Summary> all = lots();
        return new LotList(all.stream().limit(most).map(this::view).toList(), Math.max(0, all.size() - most));
    }

    synchronized Optional<LotReport> lot(String sensor, String lot) {
        return Optional.ofNullable(lots.get(List.of(sensor, lot)))
                .map(this::view)
                .map(view -> new LotReport(
                        view,
                        alarms().filter(alarm -> during(view, alarm)).toList(),
                        labChecks.values().stream()
                                .filter(check -> check.getResult().getSensor().equals(sensor)
                                        && lot.equals(check.getResult().getLot()))
                                .map(LabView.Pair::of)
                                .toList()));
    }

    synchronized List<LabCheck> labChecks() {
        return List.copyOf(labChecks.values());
    }

    private LotView view(Summary lot) {
        return LotView.of(lot, contaminated.get(List.of(lot.getSensor(), String.valueOf(lot.getLot()))) != null);
    }

    private static boolean during(LotView lot, Episode alarm) {
        Long cleared = alarm.cleared();
        return alarm.sensor().equals(lot.sensor())
                && alarm.since() <= lot.end()
                && (cleared == null || cleared >= lot.start());
    }

    private Card card(String sensor, SensorPanel panel, List<Episode> active) {
        List<Episode> own =
                active.stream().filter(alarm -> alarm.sensor().equals(sensor)).toList();
        return Card.of(sensor, panel, openLots.get(sensor), own, clock.instant());
    }

    private void onPanel(String sensor, Consumer<SensorPanel> change) {
        if (panels.size() < MOST_SENSORS || panels.containsKey(sensor)) {
            change.accept(panels.computeIfAbsent(sensor, unseen -> new SensorPanel()));
        } else {
            full = true;
        }
    }
}
