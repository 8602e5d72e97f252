package io.beltmix.streams;

import static io.beltmix.streams.Bench.BANDS;
import static io.beltmix.streams.Bench.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.schemas.Frame;
import io.beltmix.schemas.Frames;
import io.beltmix.schemas.LotSpectrum;
import io.beltmix.schemas.Packed;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LotSpectraTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLotsMeanSpectrumIsWeighedByLoadWithOrWithoutACalibration(boolean calibratedFirst, @TempDir Path folder) {
        try (Bench bench = new Bench(folder)) {
            bench.send(TOPICS.bandSets(), "belt", Frames.bandSet("belt", BANDS.wavelengthsNm()));
            if (calibratedFirst) {
                bench.activate("belt", Bench.PLAIN, Instant.EPOCH);
            }
            for (int second = 0; second < 20; second++) {
                Frame frame = second == 5
                        ? bench.frame("belt", second, BANDS, new double[BANDS.count()])
                        : bench.frame("belt", second, second < 11 ? 20 : 80);
                frame.setLot("A");
                frame.setBeltLoad(second < 11 ? 90.0 : 300.0);
                bench.send(frame);
            }
            // The frames that waited are read now, and must not count a second time.
            bench.activate("belt", Bench.PLAIN, Instant.EPOCH);
            bench.pass(3);

            // Ten lit frames at 90 t/h and nine at 300 t/h: a quarter of 20 % and three quarters of 80 %.
            LotSpectrum mean = bench.table(TOPICS.lotSpectra()).get(0);
            assertThat(Packed.doubles(mean.getReflectance())).containsExactly(Bench.spectrum(BANDS, 65), within(1e-6));
            assertThat(mean.getWeight()).isEqualTo(3600);
            assertThat(Packed.doubles(mean.getWavelengthsNm())).isEqualTo(BANDS.wavelengthsNm());
        }
    }

    @Test
    void aLongLotIsStillWeighedByTimeOnceFewerOfItsFramesAreTaken(@TempDir Path folder) {
        try (Bench bench = new Bench(folder)) {
            bench.send(TOPICS.bandSets(), "belt", Frames.bandSet("belt", BANDS.wavelengthsNm()));
            for (int tenth = 0; tenth < 2000; tenth++) {
                Frame frame = bench.frame("belt", tenth / 10.0, tenth < 1000 ? 20 : 80);
                frame.setLot("A");
                bench.send(frame);
            }
            bench.pass(3);

            assertThat(Packed.doubles(bench.table(TOPICS.lotSpectra()).get(0).getReflectance()))
                    .containsExactly(Bench.spectrum(BANDS, 50), within(0.006));
        }
    }
}
