package io.beltmix.streams.quality;

import io.beltmix.schemas.Alarm;
import io.beltmix.schemas.AlarmClass;
import io.beltmix.schemas.AlarmKind;
import io.beltmix.streams.flow.Micros;
import io.beltmix.streams.monitoring.MetricsNode;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One sensor's alarms. Each is raised, and cleared, only when there has been reason to for the whole delay. */
final class Latches {
    private static final long NOT_PENDING = -1;

    private final String sensor;
    private final List<Latch> latches;
    private final Consumer<Alarm> publisher;

    /** What a watched value says. In the deadband an alarm stays as it is. */
    enum Verdict {
        BAD,
        DEADBAND,
        GOOD;

        /** For a value that is bad above one level, and good again at or below another. */
        static Verdict of(double value, double badAbove, double goodUpTo) {
            if (value > badAbove) {
                return BAD;
            }
            return value <= goodUpTo ? GOOD : DEADBAND;
        }
    }

    /** When a verdict was reached, how long it must hold, and which lot was on the belt. */
    record Moment(
            long micros, double delaySeconds, @Nullable String lot) {
        Moment atOnce() {
            return new Moment(micros, 0, lot);
        }
    }

    Latches(String sensor, List<Latch> latches, Consumer<Alarm> publisher) {
        this.sensor = sensor;
        this.latches = latches;
        this.publisher = publisher;
    }

    void update(AlarmKind kind, @Nullable String material, Verdict verdict, Moment now, Supplier<String> message) {
        Latch latch = find(kind, material);
        if (latch == null) {
            if (verdict != Verdict.BAD) {
                return;
            }
            latch = new Latch(kind.name(), material, false, NOT_PENDING, null, "");
            latches.add(latch);
        }
        if (verdict != (latch.getRaised() ? Verdict.GOOD : Verdict.BAD)) {
            latch.setPendingSince(NOT_PENDING);
        } else {
            // The second case is a clock that was set back.
            if (latch.getPendingSince() == NOT_PENDING || latch.getPendingSince() > now.micros()) {
                latch.setPendingSince(now.micros());
            }
            if (Micros.seconds(now.micros() - latch.getPendingSince()) >= now.delaySeconds()) {
                flip(latch, now, message);
            }
        }
        if (!latch.getRaised() && latch.getPendingSince() == NOT_PENDING) {
            latches.remove(latch);
        }
    }

    void clear(AlarmKind kind, Moment now) {
        update(kind, null, Verdict.GOOD, now.atOnce(), () -> "");
    }

    /** Clears the alarms about a material for which there are no grounds any more. */
    void clearIf(BiPredicate<AlarmKind, String> groundless, Moment now) {
        for (int index = latches.size() - 1; index >= 0; index--) {
            String material = latches.get(index).getMaterial();
            AlarmKind kind = AlarmKind.valueOf(latches.get(index).getKind());
            if (material != null && groundless.test(kind, material)) {
                update(kind, material, Verdict.GOOD, now.atOnce(), () -> "");
            }
        }
    }

    boolean isRaised(AlarmKind kind) {
        Latch latch = find(kind, null);
        return latch != null && latch.getRaised();
    }

    MetricsNode.Raised raised() {
        return new MetricsNode.Raised(latches.stream()
                .filter(Latch::getRaised)
                .map(latch -> {
                    AlarmKind kind = AlarmKind.valueOf(latch.getKind());
                    return new MetricsNode.Raised.Entry(kind, classOf(kind), Objects.toString(latch.getMaterial(), ""));
                })
                .toList());
    }

    private void flip(Latch latch, Moment now, Supplier<String> message) {
        latch.setRaised(!latch.getRaised());
        if (latch.getRaised()) {
            latch.setMessage(message.get());
            latch.setLot(now.lot());
        }
        AlarmKind kind = AlarmKind.valueOf(latch.getKind());
        publisher.accept(new Alarm(
                sensor,
                kind,
                classOf(kind),
                latch.getMaterial(),
                latch.getRaised(),
                Micros.instant(now.micros()),
                Micros.instant(latch.getPendingSince()),
                latch.getLot(),
                latch.getMessage()));
        latch.setPendingSince(NOT_PENDING);
    }

    private @Nullable Latch find(AlarmKind kind, @Nullable String material) {
        for (Latch latch : latches) {
            if (latch.getKind().equals(kind.name()) && Objects.equals(latch.getMaterial(), material)) {
                return latch;
            }
        }
        return null;
    }

    private static AlarmClass classOf(AlarmKind kind) {
        return switch (kind) {
            case ABOVE_LIMIT, BELOW_LIMIT, FOREIGN_MATERIAL -> AlarmClass.PRODUCT;
            case SILENT, NO_CALIBRATION, FRAMES_REJECTED, NO_SIGNAL, OTHER -> AlarmClass.FAILURE;
            case UNKNOWN_MATERIAL -> AlarmClass.FUNCTION_CHECK;
            case OUTSIDE_TRAINING -> AlarmClass.OUT_OF_SPECIFICATION;
            case DRIFTING, SEQUENCE_GAP -> AlarmClass.MAINTENANCE_REQUIRED;
        };
    }
}
