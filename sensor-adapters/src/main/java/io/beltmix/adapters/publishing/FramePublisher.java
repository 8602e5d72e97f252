package io.beltmix.adapters.publishing;

import io.beltmix.adapters.scan.Capture;
import io.beltmix.schemas.BandSet;
import io.beltmix.schemas.Frame;
import io.beltmix.schemas.Frames;
import io.beltmix.schemas.Packed;
import io.beltmix.schemas.Topics;
import io.beltmix.unmixing.spectrum.BadInputException;
import io.beltmix.unmixing.spectrum.Bands;
import io.beltmix.unmixing.spectrum.Spectra;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/** Sends one sensor's captures as frames, each set of bands ahead of its first frame. For one thread. */
public final class FramePublisher {
    private static final int MAX_SAMPLE_NAME = 1000;

    private final Producer<String, byte[]> producer;
    private final Topics topics;
    private final String sensor;
    private final Map<Bands, String> bandSets = new HashMap<>();
    private final Queue<Future<RecordMetadata>> underWay = new ArrayDeque<>();
    private long sequence;

    /** The producer stays the caller's to close. */
    public FramePublisher(Producer<String, byte[]> producer, Topics topics, String sensor, long firstSequence) {
        if (!Frames.isName(sensor)) {
            throw new BadInputException("A sensor's id has " + Frames.NAME_RULE + ".");
        }
        this.producer = producer;
        this.topics = topics;
        this.sensor = sensor;
        sequence = firstSequence;
    }

    /** The number that the next capture will have. */
    public long nextSequence() {
        return sequence;
    }

    /**
     * Hands a capture to the producer, and tells how many frames that took: more than one for a very wide line. It
     * throws the {@link KafkaException} of any earlier frame that could not be delivered.
     */
    public int send(Shot shot) {
        Capture capture = shot.capture();
        Spectra line = capture.spectra();
        String bandSet = bandSet(capture.bands());
        String sample = capture.isCubeLine() ? capture.name() + ":" + capture.line() : capture.name();
        int most = Frames.maxPixels(line.bands());
        int parts = (line.pixels() + most - 1) / most;
        int width = (line.pixels() + parts - 1) / parts;
        int frames = 0;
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
            frame.setReflectance(Packed.of(part.values()));
            send(topics.spectra().record(sensor, frame));
            frames++;
        }
        sequence++;
        return frames;
    }

    /** Returns when the cluster has all that was sent, or throws the {@link KafkaException} that says why not. */
    public void flush() {
        producer.flush();
        check();
    }

    private String bandSet(Bands bands) {
        return bandSets.computeIfAbsent(bands, fresh -> {
            BandSet bandSet = Frames.bandSet(sensor, fresh.wavelengthsNm());
            send(topics.bandSets().record(sensor, bandSet));
            // Nothing orders two topics, so it must have arrived before a frame that needs it sets out.
            flush();
            return bandSet.getId();
        });
    }

    private void send(ProducerRecord<String, byte[]> record) {
        underWay.add(producer.send(record));
        check();
    }

    private void check() {
        try {
            while (!underWay.isEmpty() && underWay.element().isDone()) {
                underWay.remove().get();
            }
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof KafkaException known ? known : new KafkaException(failed);
        } catch (InterruptedException interrupted) {
            throw new InterruptException(interrupted);
        }
    }
}
