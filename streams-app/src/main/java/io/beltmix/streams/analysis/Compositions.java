package io.beltmix.streams.analysis;

import io.beltmix.schemas.Composition;
import io.beltmix.schemas.Frame;
import io.beltmix.schemas.Packed;
import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.reading.Status;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The mapping between the mathematics' readings and composition events. */
public final class Compositions {
    private Compositions() {}

    /** The event's own numbers: for a camera line, the mean over its pixels. */
    public static Reading reading(Composition event) {
        return new Reading(
                array(event.getShares()),
                array(event.getDeviations()),
                array(event.getExtras()),
                event.getScale(),
                event.getResidual(),
                Status.valueOf(event.getStatus().toUpperCase(Locale.ROOT)),
                event.getPixels(),
                event.getGoodPixels(),
                event.getMaskedBands());
    }

    /** The result for each pixel, exactly as the unmixer gave it, if the event carries it. */
    public static Optional<Readings> pixels(Composition event) {
        ByteBuffer table = event.getPixelTable();
        return Optional.ofNullable(table)
                .map(Packed::floats)
                .map(values -> new Readings(
                        event.getMaterials().size(), event.getExtras().size(), event.getPixels(), values));
    }

    /** The event with only its own numbers. */
    public static Composition withoutPixels(Composition event) {
        return Composition.newBuilder(event).setPixelTable(null).build();
    }

    /** How many of the event's pixels have no usable signal. */
    public static long unusablePixels(Composition event) {
        Readings pixels = event.getMaskedPixels() == 0 ? null : pixels(event).orElse(null);
        return pixels == null
                ? event.getMaskedPixels()
                : IntStream.range(0, pixels.pixels())
                        .filter(pixel -> pixels.status(pixel) == Status.UNUSABLE)
                        .count();
    }

    static Composition of(Work<Readings> work) {
        Frame frame = work.frame();
        Readings readings = work.stage();
        Reading reading = readings.pixels() == 1 ? readings.reading(0) : readings.mean();
        int foreign = 0;
        int masked = 0;
        for (int pixel = 0; pixel < readings.pixels(); pixel++) {
            Status status = readings.status(pixel);
            foreign += status == Status.FOREIGN ? 1 : 0;
            masked += status.hasShares() ? 0 : 1;
        }
        Composition event = new Composition();
        event.setSensor(frame.getSensor());
        event.setSequence(frame.getSequence());
        event.setCaptureTime(frame.getCaptureTime());
        event.setSample(frame.getSample());
        event.setLot(frame.getLot());
        event.setBeltLoad(frame.getBeltLoad());
        event.setCalibration(work.ready().hash());
        event.setCalibrationValidFrom(work.ready().validFrom());
        event.setStatus(reading.status().word());
        event.setMaterials(work.ready().calibration().materials());
        event.setShares(list(reading.shares()));
        event.setDeviations(list(reading.deviations()));
        event.setExtraNames(work.ready().calibration().extras());
        event.setExtras(list(reading.extras()));
        event.setScale(finite(reading.scale()));
        event.setResidual(finite(reading.residual()));
        event.setFirstPixel(frame.getFirstPixel());
        event.setPixels(frame.getPixels());
        event.setLinePixels(frame.getLinePixels());
        event.setGoodPixels((int) reading.goodPixels());
        event.setForeignPixels(foreign);
        event.setMaskedPixels(masked);
        event.setMaskedBands(reading.maskedBands());
        event.setPixelTable(Packed.of(readings.table()));
        return event;
    }

    private static List<Double> list(double[] values) {
        List<Double> list = new ArrayList<>(values.length);
        for (double value : values) {
            list.add(finite(value));
        }
        return list;
    }

    /** One NaN would spoil every summary that it entered. */
    private static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new ArithmeticException("a result is " + value);
        }
        return value;
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
