package io.beltmix.dashboard;

import io.beltmix.client.picture.AlarmEpisode;
import io.beltmix.client.picture.BeltMap;
import io.beltmix.client.picture.LabView;
import io.beltmix.client.picture.LotView;
import io.beltmix.client.picture.Picture;
import io.beltmix.client.picture.SensorHistory;
import io.beltmix.client.picture.SensorStatus;
import io.beltmix.client.picture.Trend;
import io.beltmix.schemas.Summary;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What each page shows of the picture. The records go to the browser as JSON. */
record Pages(Picture picture) {
    private static final int GLANCE_SECONDS = 120;
    private static final int GLANCE_ROWS = 6;
    private static final int MOST_ROWS = 300;

    record Tile(SensorStatus card, Trend trend) {}

    record Overview(List<Tile> tiles, boolean moreSensors, List<AlarmEpisode> alarms, List<LotView> lots) {}

    record SensorPage(
            SensorStatus card,
            Trend trend,
            SensorHistory.@Nullable SpectrumView spectrum,
            BeltMap.@Nullable Image map) {}

    record LotList(List<LotView> lots, int older) {}

    record LotReport(LotView lot, List<AlarmEpisode> alarms, List<LabView.Pair> lab) {}

    Overview overview() {
        return new Overview(
                picture.sensors().stream()
                        .map(card -> new Tile(card, picture.trend(card.sensor(), GLANCE_SECONDS)))
                        .toList(),
                picture.isFull(),
                picture.alarms()
                        .limit(Math.max(GLANCE_ROWS, picture.activeAlarms().size()))
                        .toList(),
                newestLots(GLANCE_ROWS).lots());
    }

    Optional<SensorPage> sensor(String id, int seconds, String material) {
        return picture.sensor(id)
                .map(card -> new SensorPage(
                        card, picture.trend(id, seconds), picture.spectrum(id), picture.map(id, material)));
    }

    List<AlarmEpisode> alarms() {
        return picture.alarms().limit(MOST_ROWS).toList();
    }

    LotList lots() {
        return newestLots(MOST_ROWS);
    }

    Optional<LotReport> lot(String sensor, String lot) {
        List<LabView.Pair> lab = picture.labChecks().stream()
                .filter(check -> check.getResult().getSensor().equals(sensor)
                        && lot.equalsIgnoreCase(check.getResult().getLot()))
                .map(LabView.Pair::of)
                .toList();
        return picture.lot(sensor, lot)
                .map(picture::view)
                .map(view -> new LotReport(
                        view,
                        picture.alarms().filter(alarm -> during(view, alarm)).toList(),
                        lab));
    }

    private LotList newestLots(int most) {
        List<Summary> all = picture.lots();
        return new LotList(all.stream().limit(most).map(picture::view).toList(), Math.max(0, all.size() - most));
    }

    private static boolean during(LotView lot, AlarmEpisode alarm) {
        Long cleared = alarm.cleared();
        return alarm.sensor().equals(lot.sensor())
                && alarm.since() <= lot.until()
                && (cleared == null || cleared >= lot.from());
    }
}
