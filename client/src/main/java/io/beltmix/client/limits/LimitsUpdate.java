package io.beltmix.client.limits;

import io.beltmix.client.settings.Calibrations;
import io.beltmix.client.settings.SettingPublisher;
import io.beltmix.client.text.Times;
import io.beltmix.schemas.Specification;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.streams.cluster.Follower;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Brings the limits on a cluster into line with a file. */
public final class LimitsUpdate {
    private LimitsUpdate() {}

    /** Publishes what differs from the limits that hold at that time, and returns sentences for the user. */
    public static List<String> apply(Path file, Cluster cluster, @Nullable Instant from) throws IOException {
        Map<String, List<String>> materials = Calibrations.materials(cluster);
        List<Specification> wanted = LimitsFile.read(file, materials);
        Map<String, Specification> inForce = inForce(cluster, from == null ? Instant.now() : from);
        List<String> sentences = new ArrayList<>();
        List<Specification> changed = new ArrayList<>();
        for (Specification spec : wanted) {
            Specification old = inForce.remove(spec.getSensor());
            if (old == null || !old.equals(from(spec, old.getValidFrom()))) {
                changed.add(spec);
            }
            if (!materials.containsKey(spec.getSensor())) {
                sentences.add("Sensor " + spec.getSensor() + " has no calibration yet. Check its spelling.");
            }
        }
        inForce.values().stream()
                .filter(old -> !old.getLimits().isEmpty())
                .map(old -> "Sensor " + old.getSensor() + " is not in the file, and keeps its limits. "
                        + "A section with nothing in it removes them.")
                .forEach(sentences::add);
        if (changed.isEmpty()) {
            sentences.add("The limits in " + file + " are already in force.");
            return sentences;
        }
        Instant validFrom = SettingPublisher.publish(
                cluster,
                cluster.topics().specifications(),
                from,
                time -> changed.stream().map(spec -> from(spec, time)).toList());
        List<String> names = changed.stream().map(Specification::getSensor).toList();
        sentences.add("New limits for " + String.join(", ", names) + " hold from " + Times.text(validFrom) + ".");
        return sentences;
    }

    private static Map<String, Specification> inForce(Cluster cluster, Instant time) {
        Map<String, Specification> inForce = new TreeMap<>();
        Follower.read(cluster, cluster.topics().specifications(), spec -> {
            if (!spec.getValidFrom().isAfter(time)) {
                inForce.merge(
                        spec.getSensor(),
                        spec,
                        (old, next) -> old.getValidFrom().isAfter(next.getValidFrom()) ? old : next);
            }
        });
        return inForce;
    }

    private static Specification from(Specification spec, Instant time) {
        return Specification.newBuilder(spec).setValidFrom(time).build();
    }
}
