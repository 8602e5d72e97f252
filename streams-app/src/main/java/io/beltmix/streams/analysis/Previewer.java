package io.beltmix.streams.analysis;

import io.beltmix.schemas.Frame;
import io.beltmix.schemas.Frames;
import io.beltmix.schemas.Packed;
import io.beltmix.schemas.Preview;
import io.beltmix.streams.flow.Names;
import io.beltmix.streams.flow.Node;
import io.beltmix.streams.flow.Turns;
import io.beltmix.unmixing.Calibration;
import io.beltmix.unmixing.reading.Reading;
import io.beltmix.unmixing.reading.Readings;
import io.beltmix.unmixing.reading.Status;
import io.beltmix.unmixing.spectrum.Spectra;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes a spectrum of each sensor in its turn, so that a dashboard need not read all the frames. */
public final class Previewer extends Node<Work<Readings>> {
    private static final Logger LOG = LoggerFactory.getLogger(Previewer.class);

    private final Map<String, Long> lastSecond = new HashMap<>();

    @Override
    public void process(Record<String, Work<Readings>> received) {
        long second = now().getEpochSecond();
        Long last = lastSecond.get(received.key());
        if (last != null && Math.abs(second - last) < Turns.seconds(lastSecond.size())) {
            return;
        }
        lastSecond.put(received.key(), second);
        Frame frame = received.value().frame();
        Calibration calibration = received.value().ready().calibration();
        int pixel = typicalPixel(received.value().stage());
        Reading reading = received.value().stage().reading(pixel);
        Spectra line =
                new Spectra(calibration.bands().count(), frame.getPixels(), Frames.reflectance(frame, new float[0]));
        Preview preview = new Preview(
                frame.getSensor(),
                frame.getCaptureTime(),
                reading.status().word(),
                packed(calibration.bands().wavelengthsNm(), 1),
                packed(line.spectrum(pixel), 1),
                packed(reconstruction(calibration, reading), reading.scale()));
        send(Names.PREVIEWS, frame.getSensor(), preview);
    }

    /** The pixel nearest the middle among those that have the line's status. */
    private static int typicalPixel(Readings readings) {
        Status status = readings.mean().status();
        return IntStream.range(0, readings.pixels())
                .filter(pixel -> readings.status(pixel) == status)
                .boxed()
                .min(Comparator.comparingInt(pixel -> Math.abs(2 * pixel - readings.pixels())))
                .orElse(0);
    }

    private static double[] reconstruction(Calibration calibration, Reading reading) {
        if (reading.status().hasShares() && !calibration.materials().isEmpty()) {
            double sum = Arrays.stream(reading.shares()).sum();
            try {
                return calibration.reconstruct(Arrays.stream(reading.shares())
                        .map(share -> share / sum)
                        .toArray());
            } catch (RuntimeException failure) {
                LOG.debug("A picture is not worth stopping the line for.", failure);
            }
        }
        double[] none = new double[calibration.bands().count()];
        Arrays.fill(none, Double.NaN);
        return none;
    }

    private static ByteBuffer packed(double[] values, double factor) {
        float[] floats = new float[values.length];
        for (int band = 0; band < floats.length; band++) {
            floats[band] = (float) (values[band] * factor);
        }
        return Packed.of(floats);
    }
}
