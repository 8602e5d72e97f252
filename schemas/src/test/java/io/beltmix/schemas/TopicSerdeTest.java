package io.beltmix.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** A consumer of the first release knows only its own schemas' fingerprints, as Avro's plain decoder does here. */
class TopicSerdeTest {
    private static final Instant TIME = Instant.parse("2026-03-01T06:00:00Z");

    @Test
    void anOldConsumerReadsAMarkWithAGradeAndANewOneSeesTheGrade() throws IOException {
        Topic<LotMark> topic = Topics.LIVE.lotMarks();
        LotMark mark = new LotMark("belt", TIME, "K-1", "premium", null);
        ProducerRecord<String, byte[]> sent = topic.record("belt", mark);

        assertThat(asReleased(LotMark.class, sent.value()))
                .isEqualTo("{\"sensor\": \"belt\", \"validFrom\": 1772344800000000, \"lot\": \"K-1\"}");
        assertThat(topic.decode(sent.headers(), sent.value())).isEqualTo(mark);
    }

    @Test
    void anOldConsumerTakesANewKindOfAlarmForOther() throws IOException {
        Topic<Alarm> topic = Topics.LIVE.alarms();
        Alarm alarm = new Alarm(
                "belt", AlarmKind.WRONG_CLOCK, AlarmClass.FAILURE, null, true, TIME, TIME, null, "Set it right.");
        ProducerRecord<String, byte[]> sent = topic.record("belt", alarm);

        assertThat(asReleased(Alarm.class, sent.value())).contains("\"OTHER\"", "FAILURE", "Set it right.");
        assertThat(topic.decode(sent.headers(), sent.value())).isEqualTo(alarm);
    }

    @Test
    void withNoHeadersNothingIsLostAndAnOldProgramsRecordStaysOld() throws IOException {
        Topic<LotMark> topic = Topics.LIVE.lotMarks();
        LotMark graded = new LotMark("belt", TIME, "K-1", "premium", null);

        assertThat(topic.decode(topic.encode(graded))).isEqualTo(graded);
        assertThat(asReleased(LotMark.class, topic.encode(new LotMark("belt", TIME, "K-1"))))
                .contains("K-1");
    }

    private static String asReleased(Class<? extends SpecificRecord> type, byte[] value) throws IOException {
        return new BinaryMessageDecoder<>(
                        GenericData.get(), Schemas.released(type).get(0))
                .decode(value)
                .toString();
    }
}
