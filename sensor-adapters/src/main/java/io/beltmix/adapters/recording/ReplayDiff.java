package io.beltmix.adapters.recording;

import io.beltmix.schemas.Composition;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Pairs each replayed result with the recorded one, and tallies the differences for each sensor. */
public final class ReplayDiff implements Closeable {
    private final Recording recording;
    private final Map<FrameId, Result> readAhead = new HashMap<>();
    private final Map<String, Tally> sensors = new TreeMap<>();

    /** A replayed result, and the recorded one if there is any. */
    public record Pair(Result replayed, Optional<Result> recorded) {}

    /** Replayed minus recorded shares of one material, in percentage points. */
    public record Difference(long count, double sum, double squares, double largest) {
        public double mean() {
            return sum / count;
        }

        public double rootMeanSquare() {
            return Math.sqrt(squares / count);
        }

        private Difference plus(Difference other) {
            return new Difference(
                    count + other.count, sum + other.sum, squares + other.squares, Math.max(largest, other.largest));
        }
    }

    /** One sensor's results. */
    public static final class Tally {
        private final Map<String, Difference> materials = new LinkedHashMap<>();
        private final Map<String, Long> statusChanges = new TreeMap<>();
        private long identical;
        private long different;
        private long unrecorded;

        public long identical() {
            return identical;
        }

        public long different() {
            return different;
        }

        /** Results of frames that had none when they were recorded. */
        public long unrecorded() {
            return unrecorded;
        }

        public Map<String, Difference> materials() {
            return new LinkedHashMap<>(materials);
        }

        /** How often each change came about, such as {@code ok -> foreign}. */
        public Map<String, Long> statusChanges() {
            return new TreeMap<>(statusChanges);
        }

        private void add(Result replayed, Result recorded) {
            if (replayed.equals(recorded)) {
                identical++;
            } else {
                different++;
            }
            if (!replayed.status().equals(recorded.status())) {
                statusChanges.merge(recorded.status() + " -> " + replayed.status(), 1L, Long::sum);
            }
            for (String material : replayed.materials()) {
                double change = replayed.share(material) - recorded.share(material);
                if (!Double.isNaN(change)) {
                    materials.merge(
                            material, new Difference(1, change, change * change, Math.abs(change)), Difference::plus);
                }
            }
        }
    }

    public ReplayDiff(Path file) throws IOException {
        recording = Recording.open(file);
    }

    public Pair add(Composition event) {
        Result replayed = Result.of(event);
        Optional<Result> recorded = recorded(FrameId.of(event));
        Tally tally = sensors.computeIfAbsent(event.getSensor(), fresh -> new Tally());
        recorded.ifPresentOrElse(before -> tally.add(replayed, before), () -> tally.unrecorded++);
        return new Pair(replayed, recorded);
    }

    public Map<String, Tally> sensors() {
        return new TreeMap<>(sensors);
    }

    @Override
    public void close() throws IOException {
        recording.close();
    }

    /** Both runs give their results in much the same order, so few are read ahead. */
    private Optional<Result> recorded(FrameId frame) {
        while (!readAhead.containsKey(frame)) {
            Composition next = recording.next(Composition.class);
            if (next == null) {
                break;
            }
            readAhead.put(FrameId.of(next), Result.of(next));
        }
        return Optional.ofNullable(readAhead.remove(frame));
    }
}
