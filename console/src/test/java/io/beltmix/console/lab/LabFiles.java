package io.beltmix.console.lab;

import io.beltmix.unmixing.algebra.Matrices;
import io.beltmix.unmixing.algebra.Vectors;
import io.beltmix.unmixing.methods.mixing.Hapke;
import io.beltmix.unmixing.prediction.simplex.Lattice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sheets and cubes of three simulated powders, as a user would have them on disk. */
record LabFiles(Path folder) {
    static final int BANDS = 60;

    static double nm(int band) {
        return 1000 + 20 * band;
    }

    static double[] spectrum(double... percent) {
        double[][] pure = Matrices.of(
                3,
                material -> Vectors.of(
                        BANDS,
                        band -> (0.4 + 0.15 * material)
                                * (1 - 0.5 * Math.exp(-Math.pow((band - 12 - 17 * material) / 6.0, 2)))));
        return Hapke.mix(Vectors.fractions(percent), pure);
    }

    static String cells(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> String.valueOf((float) value))
                .collect(Collectors.joining(","));
    }

    /** Each composition of a lattice, scanned with a little noise by a sensor with the given gain. */
    Path sheet(String name, String materials, int order, double gainSlope) throws IOException {
        Random random = new Random(order);
        List<String> lines =
                new ArrayList<>(List.of("sample," + materials + "," + cells(Vectors.of(BANDS, LabFiles::nm))));
        for (double[] shares : new Lattice(3, order).compositions()) {
            double[] clean = spectrum(shares);
            lines.add("mix-" + lines.size() + "," + cells(Vectors.scaled(shares, 100)) + ","
                    + cells(Vectors.of(
                            BANDS,
                            band -> clean[band] * (1 - gainSlope * band / BANDS) + 2e-4 * random.nextGaussian())));
        }
        return Files.write(folder.resolve(name), lines);
    }

    /** In line {@code l} every pixel holds {@code 10 + l} percent of the first powder, and 30 of the second. */
    Path cube(int lines, int pixels) throws IOException {
        ByteBuffer values = ByteBuffer.allocate(4 * lines * BANDS * pixels).order(ByteOrder.LITTLE_ENDIAN);
        for (int line = 0; line < lines; line++) {
            for (double value : spectrum(10 + line, 30, 60 - line)) {
                IntStream.range(0, pixels).forEach(pixel -> values.putFloat((float) value));
            }
        }
        Files.write(folder.resolve("belt.img"), values.array());
        return Files.writeString(
                folder.resolve("belt.hdr"),
                "ENVI\nsamples = " + pixels + "\nlines = " + lines + "\nbands = " + BANDS
                        + "\ndata type = 4\ninterleave = bil\nbyte order = 0\nwavelength units = nm\n"
                        + "wavelength = {" + cells(Vectors.of(BANDS, LabFiles::nm)) + "}\n");
    }
}
