package io.beltmix.client.lab;

import io.beltmix.schemas.LabCheck;
import io.beltmix.schemas.LabResult;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.streams.cluster.Follower;
import io.beltmix.streams.quality.QualityChecks;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lab results on a cluster, and what the topology has set beside them. */
public final class LabChecks {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private LabChecks() {}

    /** Publishes the results, and waits for the topology's answer to each. */
    public static List<LabCheck> pair(Cluster cluster, List<LabResult> results) {
        Set<LabResult> asked = new HashSet<>(results);
        Map<String, LabCheck> answers = new HashMap<>();
        try (Follower follower = new Follower(cluster)) {
            follower.follow(cluster.topics().labChecks(), Follower.Start.END, check -> {
                if (asked.remove(check.getResult())) {
                    answers.put(QualityChecks.labKey(check.getResult()), check);
                }
            });
            cluster.send(cluster.topics().labResults(), results);
            long lastAnswer = System.nanoTime();
            while (!asked.isEmpty()) {
                if (follower.poll(Duration.ofMillis(200)) > 0) {
                    lastAnswer = System.nanoTime();
                } else if (System.nanoTime() - lastAnswer > PATIENCE.toNanos()) {
                    throw new BadInputException("The results are imported, but no analyser has paired them within "
                            + PATIENCE.toSeconds() + " s. That will happen when it runs, and has caught up.");
                }
            }
        }
        return results.stream().map(QualityChecks::labKey).map(answers::get).toList();
    }
}
