package io.beltmix.adapters.publishing;

import io.beltmix.adapters.scan.Capture;
import io.beltmix.schemas.BandSet;
import io.beltmix.schemas.Frame;
import io.beltmix.schemas.Frames;
import io.beltmix.schemas.Topics;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Spectra;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Makes records of one sensor's captures. */
final class Framer {
    private static final int MAX_SAMPLE_NAME = 1000;

    private final Topics topics;
    private final String sensor;
    private final int bits;
    private final Consumer<ProducerRecord<String, byte[]>> deliver;
    private final Map<Bands, String> bandSets = new HashMap<>();

    /** Nothing orders two topics, so {@code deliver} must return only when the cluster has a new band set. */
    Framer(Topics topics, String sensor, int bits, Consumer<ProducerRecord<String, byte[]>> deliver) {
        if (!Frames.isName(sensor)) {
            throw new BadInputException("A sensor's id has " + Frames.NAME_RULE + ".");
        }
        if (!Frames.takesBits(bits)) {
            throw new BadInputException("A frame's values have 16 or 32 bits, not " + bits + ".");
        }
        this.bits = bits;
        this.topics = topics;
        this.sensor = sensor;
        this.deliver = deliver;
    }

    /** One frame, or several of about equal width for a line that is too large for one record. */
    List<ProducerRecord<String, byte[]>> frames(Shot shot, long sequence) {
        Capture capture = shot.capture();
        Spectra line = capture.spectra();
        String bandSet = bandSets.computeIfAbsent(capture.bands(), this::announce);
        String sample = capture.isCubeLine() ? capture.name() + ":" + capture.line() : capture.name();
        int most = Frames.maxPixels(line.bands());
        int parts = (line.pixels() + most - 1) / most;
        int width = (line.pixels() + parts - 1) / parts;
        List<ProducerRecord<String, byte[]>> frames = new ArrayList<>();
        for (int first = 0; first < line.pixels(); first += width) {
            Spectra part = parts == 1 ? line : line.slice(first, Math.min(width, line.pixels() - first));
            Frame frame = new Frame();
            frame.setSensor(sensor);
            frame.setSequence(sequence);
            frame.setCaptureTime(shot.time().truncatedTo(ChronoUnit.MICROS));
            frame.setBandSet(bandSet);
            frame.setSample(sample.isEmpty() ? null : sample.substring(0, Math.min(sample.length(), MAX_SAMPLE_NAME)));
            frame.setLot(shot.lot());
            frame.setBeltLoad(shot.beltLoad());
            frame.setFirstPixel(first);
            frame.setPixels(part.pixels());
            frame.setLinePixels(line.pixels());
            Frames.setReflectance(frame, part.values(), bits);
            frames.add(topics.spectra().record(sensor, frame));
        }
        return frames;
    }

    private String announce(Bands bands) {
        BandSet bandSet = Frames.bandSet(sensor, bands.wavelengthsNm());
        deliver.accept(topics.bandSets().record(sensor, bandSet));
        return bandSet.getId();
    }
}
